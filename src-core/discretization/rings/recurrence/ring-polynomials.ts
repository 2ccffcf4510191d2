import type { Vector } from '../../../base/values';
import { pointOnRing, ringAt, type Surface } from '../../../geometry/surface';
import { cross, dot, subtract } from '../../../base/vector';
import { AnchoredPolynomial } from './anchored-polynomial';
import { ringStep } from './ring-step';

/** Polynomials in φ = θs - θ for a target x = r(t, θ), with d = r(t + offset, θs) - x. Each call reuses its result. */
export interface RingPolynomials {
  /** ρ² = d·d */
  squaredDistance(theta: number): AnchoredPolynomial;
  /** -N(y)·d */
  doubleLayerNumerator(theta: number): AnchoredPolynomial;
  /** N(x)·d */
  adjointNumerator(theta: number): AnchoredPolynomial;
}

/** Coefficients of cos nθ and sin nθ, laid out [wave][column] as a ring is, of the polynomials sampled in `rows`. */
function seriesOf(rows: number[][], degree: number): Float64Array {
  const columns = rows[0].length;
  const series = new Float64Array(columns * (2 * degree + 1));
  for (let n = 0; n <= degree; n++) {
    rows.forEach((row, j) => {
      const angle = (2 * Math.PI * ((n * j) % rows.length)) / rows.length;
      const cos = (2 * Math.cos(angle)) / rows.length;
      const sin = (2 * Math.sin(angle)) / rows.length;
      row.forEach((value, i) => {
        if (n > 0) series[columns * (2 * n - 1) + i] += value * cos;
        series[columns * 2 * n + i] += n > 0 ? value * sin : value / rows.length;
      });
    });
  }
  return series;
}

/** Sets the coefficients n ≥ 1 of `out` to those of scalar + weights·vector, as a function of θs - θ. */
function combine(out: AnchoredPolynomial, theta: number, scalar: Float64Array, weights: Vector, vector: Float64Array) {
  const wave = (index: number) => {
    let sum = index < scalar.length ? scalar[index] : 0;
    if (3 * index < vector.length) for (let axis = 0; axis < 3; axis++) sum += weights[axis] * vector[3 * index + axis];
    return sum / 2;
  };
  const cos1 = Math.cos(theta);
  const sin1 = Math.sin(theta);
  for (let n = 1, cos = cos1, sin = sin1; n <= out.degree; n++) {
    const even = wave(2 * n - 1);
    const odd = wave(2 * n);
    out.coefficients[2 * n] = even * cos + odd * sin;
    out.coefficients[2 * n + 1] = even * sin - odd * cos;
    const next = cos * cos1 - sin * sin1;
    sin = sin * cos1 + cos * sin1;
    cos = next;
  }
}

const NONE = new Float64Array(0);

export function ringPolynomials(surface: Surface, t: number, offset: number): RingPolynomials {
  const { chord, offTargetTangent, offSourceTangent } = ringStep(surface, t, offset);
  const target = ringAt(surface, t);
  const targetSlope = ringAt(surface, t, 1);
  // The source ring w about its own centre, so that d = w(θs) + centre - x whatever the body's position.
  const source = ringAt(surface, t + offset).fill(0, 0, 3);
  const sourceSlope = ringAt(surface, t + offset, 1);
  const twiceSource = source.map((part) => 2 * part);
  const inwardNormal = (theta: number) => cross(pointOnRing(source, theta, 1), pointOnRing(sourceSlope, theta));

  const harmonics = surface.modes;
  const angles = Array.from({ length: 6 * harmonics + 1 }, (_, j) => (2 * Math.PI * j) / (6 * harmonics + 1));
  const points = angles.map((theta) => pointOnRing(source, theta));
  const normals = angles.map(inwardNormal);
  const squares = seriesOf(
    points.map((w) => [dot(w, w)]),
    2 * harmonics,
  );
  const heights = seriesOf(
    points.map((w, j) => [dot(w, normals[j])]),
    3 * harmonics,
  );
  const normal = seriesOf(normals, 2 * harmonics);

  const squared = new AnchoredPolynomial(2 * harmonics);
  const doubleLayer = new AnchoredPolynomial(3 * harmonics);
  const adjoint = new AnchoredPolynomial(harmonics);
  return {
    squaredDistance(theta) {
      const d = pointOnRing(chord, theta);
      combine(squared, theta, squares, subtract(d, pointOnRing(source, theta)), twiceSource);
      squared.anchor(dot(d, d), dot(d, pointOnRing(twiceSource, theta, 1)));
      return squared;
    },
    // In both numerators the parts of d along a tangent, which N annihilates, are never formed.
    doubleLayerNumerator(theta) {
      const d = pointOnRing(chord, theta);
      combine(doubleLayer, theta, heights, subtract(d, pointOnRing(source, theta)), normal);
      const value = dot(inwardNormal(theta), pointOnRing(offSourceTangent, theta));
      doubleLayer.anchor(value, dot(pointOnRing(normal, theta, 1), d));
      return doubleLayer;
    },
    adjointNumerator(theta) {
      const outward = cross(pointOnRing(targetSlope, theta), pointOnRing(target, theta, 1));
      combine(adjoint, theta, NONE, outward, source);
      adjoint.anchor(dot(outward, pointOnRing(offTargetTangent, theta)), dot(outward, pointOnRing(chord, theta, 1)));
      return adjoint;
    },
  };
}
