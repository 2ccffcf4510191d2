import type { Result, Solution } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import type { StudyAxis, StudyInput, StudyResult } from '../../src-core/case/study';

/** A study as exports and reports take it. */
export interface FinishedStudy {
  name: string;
  /** The study file, `sweep` included: what a report quotes so that it can be run again. */
  study: StudyInput;
  /** The case of the first valid row. */
  problem: Case;
  axes: StudyAxis[];
  /** One row for each combination of the axes' values, the last axis varying fastest. One not yet solved has an `error`. */
  document: StudyResult;
  /** The field of the row with this index. Studies keep only costly fields, so this may solve the row again. */
  solved(row: number): Promise<{ problem: Case; result: Result; solution: Solution }>;
}
