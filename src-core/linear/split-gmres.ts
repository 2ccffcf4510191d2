// GMRES for a system that maps each of several sets of entries to itself, as one with symmetries does. Each set gets its
// own Krylov space, so the iterations are those of the hardest set rather than of all; one product serves them all.
import { gmres, type GmresOptions, type GmresResult } from './gmres';
import { norm } from './vectors';

type Operation = 'apply' | 'precondition';

const pick = (whole: Float64Array, indices: Int32Array): Float64Array => {
  const part = new Float64Array(indices.length);
  for (let i = 0; i < indices.length; i++) part[i] = whole[indices[i]];
  return part;
};

function place(whole: Float64Array, indices: Int32Array, part: Float64Array): void {
  for (let i = 0; i < indices.length; i++) whole[indices[i]] = part[i];
}

interface Request {
  operation: Operation;
  indices: Int32Array;
  part: Float64Array;
  resolve(part: Float64Array): void;
  reject(error: unknown): void;
}

/** @param sets indices of doubles, which together cover the vector once */
export async function splitGmres(options: GmresOptions, sets: Int32Array[]): Promise<GmresResult> {
  const { rhs, guess, tolerance } = options;
  const scale = norm(rhs);
  if (sets.length < 2 || !(scale > 0)) return gmres(options);
  const sizes = sets.map((indices) => norm(pick(rhs, indices)) / scale);
  const left = [...sizes];
  const residuals: number[] = [];
  let waiting: Request[] = [];
  let running = sets.length;

  /** Once every set that still runs has asked, serves those that want the preconditioner, or else all. */
  async function serve(): Promise<void> {
    if (!waiting.length || waiting.length < running) return;
    const operation = waiting.some((request) => request.operation === 'precondition') ? 'precondition' : 'apply';
    const served = waiting.filter((request) => request.operation === operation);
    waiting = waiting.filter((request) => request.operation !== operation);
    const whole = new Float64Array(rhs.length);
    for (const { indices, part } of served) place(whole, indices, part);
    try {
      const result = (await options[operation]?.(whole)) ?? whole;
      for (const { indices, resolve } of served) resolve(pick(result, indices));
    } catch (error) {
      for (const { reject } of served) reject(error);
    }
  }

  const solution = new Float64Array(rhs.length);
  const solving = sets.map(async (indices, set) => {
    const ask = (operation: Operation) => (part: Float64Array) =>
      new Promise<Float64Array>((resolve, reject) => {
        waiting.push({ operation, indices, part, resolve, reject });
        void serve();
      });
    let iteration = 0;
    try {
      const own = await gmres({
        ...options,
        apply: ask('apply'),
        precondition: options.precondition && ask('precondition'),
        rhs: pick(rhs, indices),
        guess: guess && pick(guess, indices),
        tolerance: tolerance / (Math.sqrt(sets.length) * sizes[set]),
        onResidual(residual) {
          left[set] = residual * sizes[set];
          if (iteration++ < residuals.length) return;
          residuals.push(Math.hypot(...left));
          options.onResidual?.(Math.hypot(...left));
        },
      });
      // A guess that is good enough reports no residual.
      if (own.converged) left[set] = Math.min(left[set], tolerance / Math.sqrt(sets.length));
      place(solution, indices, own.solution);
    } finally {
      running--;
      void serve();
    }
  });
  for (const outcome of await Promise.allSettled(solving)) if (outcome.status === 'rejected') throw outcome.reason;
  const residual = Math.hypot(...left);
  return { solution, residuals: [...residuals.slice(0, -1), residual], converged: residual <= tolerance * (1 + 1e-9) };
}
