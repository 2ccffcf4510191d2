// The key under which the history finds an answer again.
import { createHash } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import type { Case } from '../../src-core/case/schema';
import { solverFingerprint } from '../platform/installation';

/** The same for two runs exactly when nothing that bears on the answer differs. */
export function caseKey(
  problem: Case,
  { symmetry, fingerprint = solverFingerprint() }: { symmetry: boolean; fingerprint?: string },
): string {
  const physics = { ...problem, name: undefined, description: undefined };
  return createHash('sha256')
    .update(stringify([fingerprint, symmetry, physics]))
    .digest('hex');
}
