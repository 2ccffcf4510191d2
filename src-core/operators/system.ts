// A system of integral equations as plain data: the operators to assemble, and expressions that combine them.
import type { Complex } from '../base/values';
import type { Term } from '../discretization/kernel';

/** One operator from a source body to a target body. */
export interface KernelSum {
  terms: Term[];
  /** Terms for the target's mirror image in z = 0. An interaction has them in all its kernel sums but a `static` one, or in none. */
  imageTerms: Term[];
  /** What it acts on. `static` is S₀ + iK₀, both real: S₀ acts on a flux and K₀ on a value. */
  columns: 'value' | 'flux' | 'static';
}

/** The kernel sums between two bodies, which are integrated together. A `static` one comes last. */
export interface Interaction {
  target: number;
  source: number;
  kernelSums: KernelSum[];
}

export interface Matrix {
  interaction: number;
  kernelSum: number;
}

/** A vector on one body, affine in the unknowns. */
export type Expression =
  | { kind: 'unknown'; index: number }
  | { kind: 'known'; index: number }
  | { kind: 'sum'; terms: [Complex, Expression][] }
  | { kind: 'product'; matrix: Matrix; of: Expression }
  | { kind: 'static'; matrix: Matrix; single: Expression; double: Expression }
  /** By a function of position, given at the nodes. */
  | { kind: 'multiply'; body: number; values: Float64Array; of: Expression };

export const NOTHING: Expression = { kind: 'sum', terms: [] };
export const isNothing = (expression: Expression): boolean => expression.kind === 'sum' && !expression.terms.length;

export const sum = (...terms: [Complex, Expression][]): Expression => ({
  kind: 'sum',
  terms: terms.filter(([{ re, im }, expression]) => (re !== 0 || im !== 0) && !isNothing(expression)),
});

export interface Equations {
  interactions: Interaction[];
  /** The body of each unknown. Row i lies on the body of unknown i, and is zero at the solution. */
  unknowns: number[];
  rows: Expression[];
  /** About how many standing waves the bodies hold below this frequency. GMRES takes an iteration for each. */
  trapped?: number;
  /** Of one soft or hard body in the open: a preconditioner would save a third of the iterations, and cost more. */
  wellConditioned?: boolean;
}

/** Vectors for the expressions' unknowns and knowns; null stands for zero. */
export interface Inputs {
  unknowns?: (Float64Array | null)[];
  knowns?: (Float64Array | null)[];
}

export interface SolveOptions {
  tolerance: number;
  guess?: Float64Array[];
  onResidual?(residual: number): void;
}

export interface Solved {
  unknowns: Float64Array[];
  residuals: number[];
  /** The last of them. */
  residual: number;
}

/** Equations whose operators are ready to apply. They last until their engine assembles others. */
export interface AssembledSystem {
  /** Doubles in the vector of all unknowns. */
  readonly length: number;
  /** `undersampled`: some integral wanted more samples than it could get. */
  readonly report: { undersampled: boolean };
  evaluate(roots: Expression[], inputs: Inputs): Promise<(Float64Array | null)[]>;
  /** The unknowns that make every row zero. */
  solve(knowns: Inputs['knowns'], options: SolveOptions): Promise<Solved>;
  /** The unknowns whose rows, the known parts left out, are `rhs`. */
  invert(rhs: Float64Array, options: SolveOptions): Promise<Solved>;
  join(parts: (Float64Array | null)[]): Float64Array;
  split(whole: Float64Array): Float64Array[];
}
