import type { ModeShapes, ModesResult } from '../../src-core/case/modes';
import type { Result, Solution } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import type { VerifyRequest, VerifyResult } from '../../src-core/case/verify';
import type { RunSummary } from '../service/api';
import type { Tasks } from '../solver/tasks';
import type { FinishedStudy } from '../studies/finished';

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

/** The solver's fields of a solution. Only formats with pictures or meshes call them, one call at a time. */
export type Views = Pick<Tasks, 'surfaces' | 'slice' | 'farField'>;

export interface NamedFile {
  /** Relative to the folder of the file asked for, with forward slashes. */
  name: string;
  content: string | Uint8Array;
}

export interface Rendering {
  /** The file asked for is the last. */
  files: NamedFile[];
  /** What the user should know about these files, such as letters that the fonts lack. */
  warnings: string[];
}
