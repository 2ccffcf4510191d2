// The seam of discretization, on one body: the functions that its unknowns stand for. A vector is re, im pairs in an
// order that only its space knows. A flux ∂p/∂n is held scaled to be as large as a pressure; as a single layer's
// density it is in the space's own measure.
import type { Complex, Vector } from '../base/values';
import type { Surface } from '../geometry/surface';

export interface PointField {
  /** The pressure, then its derivatives along x, y and z, as re, im pairs. */
  at(point: ArrayLike<number>): Float64Array;
}

/** The pressure on a body, and its normal derivative as a single layer's density. */
export interface Traces {
  pressure: Float64Array;
  flux: Float64Array;
}

export interface SurfaceNode {
  position: Vector;
  normal: Vector;
  pressure: Complex;
  /** ∂p/∂n */
  slope: Complex;
}

export interface Space {
  /** As the method parametrized it. */
  readonly surface: Surface;
  /** Complex entries of a vector. */
  readonly size: number;
  /** η in rad/m, by which a flux is divided to be held. */
  readonly coupling: number;
  tracesOf(field: PointField): [value: Float64Array, flux: Float64Array];
  /** A vector of another space of the same method and surface. */
  resample(from: Space, vector: Float64Array): Float64Array;
  /** The largest modulus at the nodes. */
  peak(vector: Float64Array): number;
  toSingleLayer(flux: Float64Array): Float64Array;
  toFlux(singleLayer: Float64Array): Float64Array;
  /** At the nodes, the factor that makes a smooth value a smooth flux; undefined if none is needed. */
  valueToFlux(): Float64Array | undefined;
  /** ∫ p (∂p/∂n)* dS */
  product(traces: Traces): Complex;
  /** About ∫ |p|² dS and ∫ |∂p/∂n|² dS. */
  roughSquares(traces: Traces): [pressure: number, flux: number];
  /** ∫ |∂p/∂n|² dS, to exp(-efolds). */
  fluxSquare(traces: Traces, efolds: number): number;
  nodes(traces: Traces): SurfaceNode[];
}

/** What a boundary condition gives, in a body's space. */
export interface BodyData {
  /** A pressure or a flux. */
  prescribed?: Float64Array;
  /** At the nodes, the ratio of flux to pressure. */
  admittance?: Float64Array;
  /** Of a value g that the space holds only as its projection g̃, in the units of p, ∂p/∂n or their ratio. */
  projected?: {
    /** ∫ |g|² dS and ∫ |g - g̃|² dS */
    square: number;
    misfit: number;
    /** At least the sum of |g - g̃|²/κ dS over the wavenumbers κ left out: a flux q there makes the pressure -q/κ. */
    unseenEnergy: number;
    jumps: boolean;
  };
}
