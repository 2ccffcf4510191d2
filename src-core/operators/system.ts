// A system of integral equations as plain data: the operators to assemble, and expressions that combine them.
import type { Complex } from '../base/values';
import type { Term } from '../discretization/kernel';
import type { Symmetry } from '../discretization/rings/mirrors';
import type { Panels } from '../discretization/rings/panels';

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
  symmetries: Symmetry[];
  /** Of a body on itself: the sets of harmonics that its shape keeps apart, whether or not `symmetries` uses them. */
  classes?: number;
  /** With it, the operators act on folded vectors: see reflection.ts. */
  reflection?: Symmetry;
  /** Of two bodies that lie well apart: no more than their distance. */
  gap?: number;
  /** Of a body on itself: the largest Im k times the radius of its widest ring. */
  decay?: number;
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

export interface System {
  bodies: Panels[];
  interactions: Interaction[];
  /** The body of each unknown. Row i lies on the body of unknown i, and is zero at the solution. */
  unknowns: number[];
  rows: Expression[];
  /** Every body turns about one axis in step, so each harmonic maps to itself. */
  revolution: boolean;
  /** ln(1/ε) of the quadrature. */
  efolds: number;
  /** The least relative residual that will be asked for; exp(-efolds)/40 unless given. */
  residual?: number;
  /** About how many standing waves the bodies hold below this frequency. GMRES takes an iteration for each. */
  trapped?: number;
  /** For each body, the highest wave round a ring that can travel. */
  travellingWaves?: number[];
  /** Of one soft or hard body in the open: wave blocks would save a third of the iterations, and cost more than those. */
  wellConditioned?: boolean;
  /** How many right sides will be solved for. */
  rightSides?: number;
}

/** A product to form: for each column (re, -im, im, re) of x, or the like; see kernels/assembly/segments.ts. */
export interface Product {
  matrix: Matrix;
  pairs: Float64Array;
}
