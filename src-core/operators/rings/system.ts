// Equations on rings, with what their shapes allow the operators to skip.
import type { Symmetry } from '../../discretization/rings/mirrors';
import type { Panels } from '../../discretization/rings/panels';
import type { Equations, Interaction as PlainInteraction, Matrix } from '../system';

export interface Interaction extends PlainInteraction {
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

export interface System extends Equations {
  bodies: Panels[];
  interactions: Interaction[];
  /** Every body turns about one axis in step, so each harmonic maps to itself. */
  revolution: boolean;
  /** ln(1/ε) of the quadrature. */
  efolds: number;
  /** The least relative residual that will be asked for; exp(-efolds)/40 unless given. */
  residual?: number;
  /** For each body, the highest wave round a ring that can travel. */
  travellingWaves?: number[];
  /** How many right sides will be solved for. */
  rightSides?: number;
}

/** A product to form: for each column (re, -im, im, re) of x, or the like; see backend/assembly/segments.ts. */
export interface Product {
  matrix: Matrix;
  pairs: Float64Array;
}
