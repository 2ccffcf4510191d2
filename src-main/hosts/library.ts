// The entry of `import … from 'ringwave'`. Later versions must keep all that it exports.
import type { Result as FullResult } from '../../src-core/case/result';
import type { CaseInput } from '../../src-core/case/schema';
import { FailureError } from '../contracts/failure';
import type { Budget } from '../contracts/tasks';
import { resolveShapeFiles } from '../formats/shapes/resolve';
import { failureOf } from '../platform/failure-of';
import { budgetOf, MOST_THREADS } from '../solver/budget';
import { launchNodeChild } from '../solver/node-launch';
import { SolverProcess } from '../solver/process';

/** The content of a case file. */
export type Case = CaseInput;

/** What the solver tells of its own workings, which may change with them. */
const INTERNAL = ['refinement', 'stageSeconds', 'prediction'] as const;

/** The answer, with the keys that `ringwave solve --json` gives it. The time factor is exp(-iωt). */
export type Result = Omit<FullResult, (typeof INTERNAL)[number]>;

export interface SolveOptions {
  /** Told how far the solve is, from 0 to 1: a guess, which never falls. */
  onProgress?: (progress: { fraction: number }) => void;
  /** Aborting ends the solve at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** By default one for each core. */
  threads?: number;
  /** GiB to use at most; by default 70% of the machine's. */
  memory?: number;
}

/** What `solve` rejects with, unless it was aborted. */
export interface SolveError extends Error {
  /** `input`: the case or an option was refused. `failed`: anything else, such as a solver that was killed. */
  code: 'input' | 'failed';
  /** Dotted path of the key at fault, such as `bodies.0.shape.radius`. */
  path?: string;
  /** Of a refused case: a stable `code`, and the figures that the message gives. */
  fault?: { code: string; [figure: string]: unknown };
}

function checkedBudget({ threads, memory }: SolveOptions): Budget {
  const refuse = (path: string, message: string) => new FailureError({ code: 'input', path, message });
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS))
    throw refuse('threads', `give a whole number from 1 to ${MOST_THREADS}.`);
  if (memory !== undefined && !(Number.isFinite(memory) && memory > 0))
    throw refuse('memory', 'give a number of GiB above 0.');
  return budgetOf({ threads, memory });
}

function solveError(error: unknown): SolveError {
  const failure = failureOf(error);
  const { message } = new FailureError(failure);
  return Object.assign(new Error(message), {
    code: failure.code === 'input' ? 'input' : 'failed',
    path: failure.path,
    fault: failure.fault && { ...failure.fault },
  } as const);
}

/**
 * Solves one case in a process of its own, and neither reads nor writes the history.
 * An answer that misses the tolerance is still given: check `converged`.
 */
export async function solve(problem: Case, options: SolveOptions = {}): Promise<Result> {
  const { signal } = options;
  signal?.throwIfAborted();
  // Carries the caller's reason to stop: that of their signal, or what their listener threw.
  const stop = new AbortController();
  const abort = () => stop.abort(signal?.reason);
  const onProgress = ({ fraction }: { fraction: number }) => {
    try {
      options.onProgress?.({ fraction });
    } catch (error) {
      stop.abort(error);
    }
  };
  let solver: SolverProcess | undefined;
  signal?.addEventListener('abort', abort);
  try {
    solver = new SolverProcess(launchNodeChild, 'library', checkedBudget(options));
    const request = { problem: await resolveShapeFiles(problem, process.cwd()), symmetry: true, rules: [] };
    const { result } = await solver.call('solve', request, { signal: stop.signal, onProgress });
    for (const key of INTERNAL) Reflect.deleteProperty(result, key);
    return result;
  } catch (error) {
    throw stop.signal.aborted ? stop.signal.reason : solveError(error);
  } finally {
    signal?.removeEventListener('abort', abort);
    solver?.close();
  }
}
