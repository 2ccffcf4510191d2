import { intervalAt } from '../numerics/intervals';
import type { Vector } from '../base/values';

/**
 * The one form that every shape takes: Fourier in θ, piecewise Chebyshev in t.
 * A sphere-like surface runs from pole to pole as t goes from 0 to π; a torus-like one closes at t = 2π.
 */
export interface Surface {
  topology: 'sphere' | 'torus';
  /** Ends of the pieces in t, rising. */
  breaks: Float64Array;
  /** Chebyshev terms a piece. */
  terms: number;
  /** Highest Fourier mode in θ. */
  modes: number;
  /** Indexed [piece][term][wave][axis]; the waves are 1, cos θ, sin θ, cos 2θ, sin 2θ, … */
  coefficients: Float64Array;
}

/** Doubles in the Fourier series of one ring, indexed [wave][axis]. */
export const ringLength = (surface: Surface): number => 3 * (2 * surface.modes + 1);

export const parameterLength = (surface: Pick<Surface, 'topology'>): number =>
  surface.topology === 'sphere' ? Math.PI : 2 * Math.PI;

/** Fourier series of the ring at t, or of its first or second derivative in t. */
export function ringAt(surface: Surface, t: number, derivative: 0 | 1 | 2 = 0): Float64Array {
  const { breaks, terms, coefficients } = surface;
  if (surface.topology === 'torus') t -= 2 * Math.PI * Math.floor(t / (2 * Math.PI));
  const piece = intervalAt(breaks, t);
  const stretch = 2 / (breaks[piece + 1] - breaks[piece]);
  const x = (t - breaks[piece]) * stretch - 1;
  const length = ringLength(surface);
  const ring = new Float64Array(length);
  // T_j and its two derivatives, started from T_{-1} = x
  let value = 1;
  let slope = 0;
  let curve = 0;
  let lastValue = x;
  let lastSlope = 1;
  let lastCurve = 0;
  for (let term = 0, at = piece * terms * length; term < terms; term++) {
    const weight = derivative === 0 ? value : derivative === 1 ? slope * stretch : curve * stretch * stretch;
    for (let i = 0; i < length; i++) ring[i] += weight * coefficients[at++];
    const nextValue = 2 * x * value - lastValue;
    const nextSlope = 2 * x * slope + 2 * value - lastSlope;
    const nextCurve = 2 * x * curve + 4 * slope - lastCurve;
    lastValue = value;
    lastSlope = slope;
    lastCurve = curve;
    value = nextValue;
    slope = nextSlope;
    curve = nextCurve;
  }
  return ring;
}

/** A ring's point at θ, or its first or second derivative in θ. */
export function pointOnRing(ring: Float64Array, theta: number, derivative: 0 | 1 | 2 = 0): Vector {
  const point: Vector = derivative === 0 ? [ring[0], ring[1], ring[2]] : [0, 0, 0];
  const cos1 = Math.cos(theta);
  const sin1 = Math.sin(theta);
  for (let m = 1, cos = cos1, sin = sin1; 6 * m < ring.length; m++) {
    const a = derivative === 0 ? cos : derivative === 1 ? -m * sin : -m * m * cos;
    const b = derivative === 0 ? sin : derivative === 1 ? m * cos : -m * m * sin;
    for (let axis = 0; axis < 3; axis++) point[axis] += a * ring[6 * m - 3 + axis] + b * ring[6 * m + axis];
    const next = cos * cos1 - sin * sin1;
    sin = sin * cos1 + cos * sin1;
    cos = next;
  }
  return point;
}
