import type { Backend } from '../backend/backend';
import { SimdBasis } from '../backend/simd-basis';
import { HessenbergLeastSquares } from './hessenberg';
import { type KrylovBasis, PlainBasis } from './krylov-basis';
import { addMultiple, divided, norm } from './vectors';

/** Vectors are complex, re and im interleaved. Both callbacks leave x as it is and return a new array. */
export interface GmresOptions {
  apply(x: Float64Array): Promise<Float64Array>;
  /** An approximate inverse, applied on the right, so that residuals are those of the system itself. */
  precondition?(x: Float64Array): Promise<Float64Array> | Float64Array;
  rhs: Float64Array;
  guess?: Float64Array;
  /** On |rhs - A x| / |rhs|. */
  tolerance: number;
  maxIterations: number;
  /** Iterations for which the residual may stand still without that being stagnation. */
  patience?: number;
  onResidual?(residual: number): void;
  /** With it, orthogonalization is several times faster. */
  backend?: Backend;
}

export interface GmresResult {
  solution: Float64Array;
  /** One for each iteration. The last is measured from the solution; most others are the recurrence's estimates. */
  residuals: number[];
  converged: boolean;
}

/** A cycle has stagnated when this many iterations leave more than this fraction of the residual. */
const STAGNATION = { iterations: 60, fraction: 0.99 };
/** One cycle cannot truly reduce the residual by more. */
const ROUNDING_FLOOR = 4 * Number.EPSILON;

/**
 * GMRES with the full Krylov basis. Convergence is judged on the true residual, at the cost of one more product.
 * Where rounding has made the estimate too hopeful, a new cycle refines the solution, for as long as that helps.
 */
export async function gmres(options: GmresOptions): Promise<GmresResult> {
  const { rhs, guess, tolerance, maxIterations, backend } = options;
  const scale = norm(rhs);
  const residuals: number[] = [];
  const zero = { solution: new Float64Array(rhs.length), vector: rhs, residual: 1 };
  if (scale === 0) return { solution: zero.solution, residuals, converged: true };
  if (!Number.isFinite(scale)) return { solution: zero.solution, residuals, converged: false };

  const measure = async (solution: Float64Array) => {
    const product = await options.apply(solution);
    const vector = rhs.slice();
    addMultiple(vector, [-1, 0], product);
    return { solution, vector, residual: norm(vector) / scale };
  };
  const report = (residual: number) => {
    residuals.push(residual);
    options.onResidual?.(residual);
  };

  let best = guess ? await measure(guess.slice()) : zero;
  if (!(best.residual <= 1)) best = zero;
  while (best.residual > tolerance && residuals.length < maxIterations) {
    const start = best;
    const basis = backend ? new SimdBasis(backend, rhs.length / 2) : new PlainBasis();
    const { correction, stagnated } = await cycle(options, basis, start.vector, {
      reduction: tolerance / start.residual,
      iterations: maxIterations - residuals.length,
      onReduction: (reduction) => report(reduction * start.residual),
    });
    basis.release();
    addMultiple(correction, [1, 0], start.solution);
    const next = await measure(correction);
    if (next.residual < start.residual) best = next;
    report(best.residual);
    const isWorthRefining = best.residual < start.residual / 2;
    if (stagnated || !isWorthRefining) break;
  }
  return { solution: best.solution, residuals, converged: best.residual <= tolerance };
}

/** Builds one Krylov space from `residual`. Reports every iteration but the last, which the caller measures. */
async function cycle(
  { apply, precondition = (x) => x, patience = 0 }: GmresOptions,
  basis: KrylovBasis,
  residual: Float64Array,
  goal: { reduction: number; iterations: number; onReduction(reduction: number): void },
): Promise<{ correction: Float64Array; stagnated: boolean }> {
  // The margin keeps rounding from leaving the true residual just above the tolerance.
  const target = Math.max(goal.reduction * 0.9, ROUNDING_FLOOR);
  const size = norm(residual);
  let direction = divided(residual, size);
  const fit = new HessenbergLeastSquares();
  const history = [1];
  let stagnated: boolean;
  for (;;) {
    basis.append(direction);
    const w = await apply(await precondition(direction));
    const column = orthogonalize(basis, w, target);
    const length = column[2 * basis.size];
    stagnated = !fit.append(column);
    const reduction = fit.residual;
    stagnated ||=
      reduction > STAGNATION.fraction * (history.at(-Math.max(patience, STAGNATION.iterations)) ?? Infinity);
    if (stagnated || reduction <= target || basis.size >= Math.min(goal.iterations, w.length / 2)) break;
    history.push(reduction);
    goal.onReduction(reduction);
    direction = divided(w, length);
  }
  const combination = new Float64Array(residual.length);
  basis.addCombination(fit.solve(size), combination);
  return { correction: await precondition(combination), stagnated };
}

/** Makes w orthogonal to the basis. Returns the Hessenberg column: its parts along the basis, then its length. */
function orthogonalize(basis: KrylovBasis, w: Float64Array, target: number): Float64Array {
  const column = new Float64Array(2 * basis.size + 2);
  basis.projectOut(w, column);
  let length = norm(w);
  // Cancellation magnifies rounding by |column| / length. A second pass is due when that nears the goal.
  if (100 * Number.EPSILON * norm(column) > target * length) {
    basis.projectOut(w, column);
    length = norm(w);
  }
  column[2 * basis.size] = length;
  return column;
}
