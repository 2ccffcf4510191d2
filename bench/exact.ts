// What the accuracy benchmarks share.
import { parseCase } from '../src-core/case/parse';
import type { Result } from '../src-core/case/result';
import { buildScene } from '../src-core/case/build-scene';
import { type Engine, openEngine, solve } from '../src-core/analyses';
import type { SolveOptions } from '../src-core/analyses/scattering/solve';
import { derivedErrors } from '../test/support/derived';
import type { Trial } from '../test/support/exact-cases';
import { BACKEND_DIRECTORY } from '../test/support/backend';
import { promisedError } from '../test/support/promise';

export async function onOneThread(work: (engine: Engine) => Promise<void>): Promise<void> {
  const engine = await openEngine({ directory: BACKEND_DIRECTORY, threads: 1, memoryBytes: 2 ** 32 });
  await work(engine).finally(() => engine.close());
}

export interface Measured extends Result {
  /** The larger of the two errors that `converged` speaks of. */
  error: number;
  /** The derived quantity that is furthest off, and its error over its uncertainty. */
  derived: [name: string, share: number];
  missed: boolean;
}

export async function measure(engine: Engine, { input, exact }: Trial, options?: SolveOptions): Promise<Measured> {
  const problem = parseCase(input);
  const { result } = await solve(engine, problem, options);
  const error = promisedError(buildScene(problem), result, exact);
  const shares = Object.entries(derivedErrors(buildScene(problem), result, exact));
  const derived = shares.reduce((worst, own) => (own[1] <= worst[1] ? worst : own), ['none', 0]);
  return { ...result, error, derived, missed: result.converged && !(error <= result.tolerance && derived[1] <= 1) };
}

export const short = (value: number): string => value.toExponential(1);

/** Prints a verdict; a failure sets the exit status. */
export function conclude(passed: boolean, claim: string): void {
  console.log(`${passed ? 'ok' : 'FAILED'}: ${claim}`);
  if (!passed) process.exitCode = 1;
}
