// The key under which the history finds an answer again.
import { createHash } from 'node:crypto';
import type { Case } from '../../src-core/case/schema';
import { solverFingerprint } from '../platform/installation';

const sortKeys = (_: string, value: unknown) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** The same for two runs exactly when nothing that bears on the answer differs. */
export function caseKey(
  problem: Case,
  { symmetry, fingerprint = solverFingerprint() }: { symmetry: boolean; fingerprint?: string },
): string {
  const physics = { ...problem, name: undefined, description: undefined };
  return createHash('sha256')
    .update(JSON.stringify([fingerprint, symmetry, physics], sortKeys))
    .digest('hex');
}
