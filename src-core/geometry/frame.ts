import type { Vector } from '../base/values';
import { ringLength, type Surface } from './surface';
import { intervalAt } from '../numerics/intervals';

/** Offsets in `Frame.values` of r and its derivatives; H stands for θ. */
export const R = 0;
export const R_T = 3;
export const R_H = 6;
export const R_TT = 9;
export const R_TH = 12;
export const R_HH = 15;
export const NORMAL = 18;

/** Stands in for a distance of 0 from a pole, where r_θ would vanish. */
const BESIDE_POLE = 1e-30;

function store(array: Float64Array, at: number, x: number, y: number, z: number): void {
  array[at] = x;
  array[at + 1] = y;
  array[at + 2] = z;
}

/** Evaluates a surface, its derivatives and its unit normal without allocating. Accurate at the poles too. */
export class Frame {
  readonly values = new Float64Array(21);
  /** |r_t × r_θ| */
  jacobian = 0;
  private readonly length: number;
  /** The ring's series, then those of its two derivatives in t. */
  private readonly rings: Float64Array;
  private readonly weights: Float64Array;

  constructor(readonly surface: Surface) {
    this.length = ringLength(surface);
    this.rings = new Float64Array(3 * this.length);
    this.weights = new Float64Array(4 * surface.terms);
  }

  /** Chooses the ring that `at` reads. */
  ring(t: number, piece?: number): this {
    const { breaks, terms, coefficients, topology } = this.surface;
    const { length, rings, weights } = this;
    if (piece === undefined) {
      if (topology === 'torus') t -= 2 * Math.PI * Math.floor(t / (2 * Math.PI));
      piece = intervalAt(breaks, t);
    }
    const stretch = 2 / (breaks[piece + 1] - breaks[piece]);
    const x = (t - breaks[piece]) * stretch - 1;
    // Waves vanish at a pole x = e: summing them with T_j(x) - T_j(e), by its own recurrence, keeps their digits.
    const pole =
      topology === 'torus' ? 0 : piece === 0 && x < -0.5 ? -1 : piece === breaks.length - 2 && x > 0.5 ? 1 : 0;
    const gap = -pole * stretch * Math.max(pole < 0 ? t : Math.PI - t, BESIDE_POLE);
    let value = 1;
    let slope = 0;
    let curve = 0;
    let rise = 0;
    let atPole = 1;
    let lastValue = x;
    let lastSlope = 1;
    let lastCurve = 0;
    let lastRise = gap;
    for (let at = 0; at < 4 * terms; at += 4) {
      weights[at] = value;
      weights[at + 1] = pole ? rise : value;
      weights[at + 2] = slope * stretch;
      weights[at + 3] = curve * stretch * stretch;
      const nextValue = 2 * x * value - lastValue;
      const nextSlope = 2 * x * slope + 2 * value - lastSlope;
      const nextCurve = 2 * x * curve + 4 * slope - lastCurve;
      const nextRise = 2 * x * rise + 2 * gap * atPole - lastRise;
      lastValue = value;
      lastSlope = slope;
      lastCurve = curve;
      lastRise = rise;
      value = nextValue;
      slope = nextSlope;
      curve = nextCurve;
      rise = nextRise;
      atPole *= pole;
    }
    for (let i = 0; i < length; i += 3) {
      const wave = i ? 1 : 0;
      let x0 = 0;
      let y0 = 0;
      let z0 = 0;
      let x1 = 0;
      let y1 = 0;
      let z1 = 0;
      let x2 = 0;
      let y2 = 0;
      let z2 = 0;
      for (let w = 0, at = piece * terms * length + i; w < 4 * terms; w += 4, at += length) {
        const cx = coefficients[at];
        const cy = coefficients[at + 1];
        const cz = coefficients[at + 2];
        const w0 = weights[w + wave];
        const w1 = weights[w + 2];
        const w2 = weights[w + 3];
        x0 += cx * w0;
        y0 += cy * w0;
        z0 += cz * w0;
        x1 += cx * w1;
        y1 += cy * w1;
        z1 += cz * w1;
        x2 += cx * w2;
        y2 += cy * w2;
        z2 += cz * w2;
      }
      store(rings, i, x0, y0, z0);
      store(rings, length + i, x1, y1, z1);
      store(rings, 2 * length + i, x2, y2, z2);
    }
    return this;
  }

  at(theta: number): this {
    const { length, rings, values } = this;
    const cos1 = Math.cos(theta);
    const sin1 = Math.sin(theta);
    for (let axis = 0; axis < 3; axis++) {
      let r = 0;
      let rt = 0;
      let rh = 0;
      let rtt = 0;
      let rth = 0;
      let rhh = 0;
      for (let m = 1, at = 3 + axis, cos = cos1, sin = sin1; at < length; m++, at += 6) {
        const wave = cos * rings[at] + sin * rings[at + 3];
        r += wave;
        rhh -= m * m * wave;
        rh += m * (cos * rings[at + 3] - sin * rings[at]);
        rt += cos * rings[length + at] + sin * rings[length + at + 3];
        rth += m * (cos * rings[length + at + 3] - sin * rings[length + at]);
        rtt += cos * rings[2 * length + at] + sin * rings[2 * length + at + 3];
        const next = cos * cos1 - sin * sin1;
        sin = sin * cos1 + cos * sin1;
        cos = next;
      }
      values[R + axis] = r + rings[axis];
      values[R_T + axis] = rt + rings[length + axis];
      values[R_TT + axis] = rtt + rings[2 * length + axis];
      values[R_H + axis] = rh;
      values[R_TH + axis] = rth;
      values[R_HH + axis] = rhh;
    }
    const x = values[R_T + 1] * values[R_H + 2] - values[R_T + 2] * values[R_H + 1];
    const y = values[R_T + 2] * values[R_H] - values[R_T] * values[R_H + 2];
    const z = values[R_T] * values[R_H + 1] - values[R_T + 1] * values[R_H];
    this.jacobian = Math.sqrt(x * x + y * y + z * z);
    const inverse = this.jacobian > 0 ? 1 / this.jacobian : 0;
    values[NORMAL] = x * inverse;
    values[NORMAL + 1] = y * inverse;
    values[NORMAL + 2] = z * inverse;
    return this;
  }

  vector(offset: number): Vector {
    return [this.values[offset], this.values[offset + 1], this.values[offset + 2]];
  }

  /** Scalar product of the vectors at two offsets. */
  dot(a: number, b: number): number {
    const { values } = this;
    return values[a] * values[b] + values[a + 1] * values[b + 1] + values[a + 2] * values[b + 2];
  }
}
