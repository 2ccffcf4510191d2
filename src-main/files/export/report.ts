import type { Result, Solution } from '../../../src-core/case/result';
import type { Case } from '../../../src-core/case/schema';
import type { StudyResult } from '../../../src-core/case/study';
import type { VerifyRequest, VerifyResult } from '../../../src-core/case/verify';
import type { RunSummary } from '../../service/api';

/** What a command produced. `document` is what `--json` prints; the rest is there for richer formats. */
export type Report =
  | { kind: 'solve'; document: Result & { cached?: true }; name: string; problem: Case; solution: Solution }
  | { kind: 'study'; document: StudyResult; name: string }
  | { kind: 'verify'; document: VerifyResult; request: VerifyRequest }
  | { kind: 'history'; document: { runs: RunSummary[]; total: number } };
