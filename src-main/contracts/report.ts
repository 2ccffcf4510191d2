// What a command or a job produced, as exports and reports take it.
import type { ModeShapes, ModesResult } from '../../src-core/case/modes';
import type { Result, Solution } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import type { StudyAxis, StudyInput, StudyResult } from '../../src-core/case/study';
import type { VerifyRequest, VerifyResult } from '../../src-core/case/verify';
import type { RunSummary } from './records';

export const UNSOLVED = 'This row has not been solved yet.';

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

export interface SolvedRun {
  document: Result & { cached?: true };
  name: string;
  problem: Case;
  solution: Solution;
}

export interface Verification {
  document: VerifyResult;
  request: VerifyRequest;
}

/** What a command produced. `document` is what `--json` prints; the rest is there for richer formats. */
export type Report =
  | ({ kind: 'solve' } & SolvedRun)
  | ({ kind: 'study' } & FinishedStudy)
  | ({ kind: 'verify' } & Verification)
  | { kind: 'modes'; document: ModesResult; name: string; problem: Case; shapes: ModeShapes }
  | { kind: 'history'; document: { runs: RunSummary[]; total: number } };
