// Signed distances from many points to a surface.
import { closestPoint } from '../closest-point';
import { parameterLength, ringAt, ringLength, type Surface } from '../surface';
import { intervalAt } from '../../numerics/intervals';
import { joinPoints, pointAt } from './points';
import { ringPoints } from './rings';

/** Returns the function that writes r, r_t and r_θ at (t, θ) to nine doubles. */
function evaluator(surface: Surface): (t: number, theta: number) => Float64Array {
  const { breaks, terms, coefficients, modes } = surface;
  const length = ringLength(surface);
  const ring = new Float64Array(length);
  const rate = new Float64Array(length);
  const out = new Float64Array(9);
  return (t, theta) => {
    const piece = intervalAt(breaks, t);
    const stretch = 2 / (breaks[piece + 1] - breaks[piece]);
    const x = (t - breaks[piece]) * stretch - 1;
    for (let i = 0; i < length; i++) ring[i] = rate[i] = 0;
    // T_k' = k U_{k-1}
    for (let k = 0, at = piece * terms * length, value = 1, last = x, u = 0, lastU = -1; k < terms; k++) {
      const slope = k * u * stretch;
      for (let i = 0; i < length; i++, at++) {
        ring[i] += value * coefficients[at];
        rate[i] += slope * coefficients[at];
      }
      const next = 2 * x * value - last;
      const nextU = 2 * x * u - lastU;
      last = value;
      value = next;
      lastU = u;
      u = nextU;
    }
    const cos1 = Math.cos(theta);
    const sin1 = Math.sin(theta);
    for (let axis = 0; axis < 3; axis++) {
      out[axis] = ring[axis];
      out[3 + axis] = rate[axis];
      out[6 + axis] = 0;
      for (let m = 1, cos = cos1, sin = sin1, at = 3 + axis; m <= modes; m++, at += 6) {
        out[axis] += cos * ring[at] + sin * ring[at + 3];
        out[3 + axis] += cos * rate[at] + sin * rate[at + 3];
        out[6 + axis] += m * (cos * ring[at + 3] - sin * ring[at]);
        const next = cos * cos1 - sin * sin1;
        sin = sin * cos1 + cos * sin1;
        cos = next;
      }
    }
    return out;
  };
}

/**
 * Walks from each point's (t, θ) in `feet` to its nearest point on the surface, by damped Gauss-Newton steps, and
 * updates `feet`. The distances are positive on the side of r_t × r_θ.
 */
export function walkToFeet(surface: Surface, points: Float64Array, feet: Float64Array, size: number): Float64Array {
  const evaluate = evaluator(surface);
  const end = parameterLength(surface);
  return new Float64Array(points.length / 3).map((_, i) => {
    let t = feet[2 * i];
    let theta = feet[2 * i + 1];
    let least = Infinity;
    let signed = NaN;
    let dt = 0;
    let dTheta = 0;
    for (let step = 0; step < 24; step++) {
      if (surface.topology === 'sphere') t = Math.max(1e-7, Math.min(end - 1e-7, t));
      const r = evaluate(t, theta);
      const x = points[3 * i] - r[0];
      const y = points[3 * i + 1] - r[1];
      const z = points[3 * i + 2] - r[2];
      const square = x * x + y * y + z * z;
      if (square < least) {
        least = square;
        feet[2 * i] = t;
        feet[2 * i + 1] = theta;
        const e = r[3] * r[3] + r[4] * r[4] + r[5] * r[5];
        const f = r[3] * r[6] + r[4] * r[7] + r[5] * r[8];
        const g = r[6] * r[6] + r[7] * r[7] + r[8] * r[8];
        const p = x * r[3] + y * r[4] + z * r[5];
        const q = x * r[6] + y * r[7] + z * r[8];
        const away =
          x * (r[4] * r[8] - r[5] * r[7]) + y * (r[5] * r[6] - r[3] * r[8]) + z * (r[3] * r[7] - r[4] * r[6]);
        dt = (g * p - f * q) / (e * g - f * f);
        dTheta = (e * q - f * p) / (e * g - f * f);
        // A slide s short of the foot misjudges the distance by curvature · s²/2.
        const arrived = p * dt + q * dTheta < 1e-3 * size * (Math.abs(away) / Math.sqrt(e * g - f * f) + 1e-7 * size);
        signed = arrived ? away / Math.sqrt(e * g - f * f) : (away < 0 ? -1 : 1) * Math.sqrt(square);
        if (arrived) break;
      } else {
        dt /= 3;
        dTheta /= 3;
      }
      t = feet[2 * i] + dt;
      theta = feet[2 * i + 1] + dTheta;
      if (surface.topology === 'torus') t -= end * Math.floor(t / end);
      else if (t < 0 || t > end || (Math.abs(dTheta) > 0.3 && Math.sin(feet[2 * i]) < 0.1)) {
        // Beside a pole (t, θ) are polar coordinates, and the step is taken in their plane.
        const pole = feet[2 * i] < end / 2 ? 0 : end;
        const side = pole === 0 ? 1 : -1;
        const [along, across] = [side * (t - pole), side * (feet[2 * i] - pole) * dTheta];
        t = pole + side * Math.hypot(along, across);
        theta = feet[2 * i + 1] + Math.atan2(across, along);
      }
    }
    return signed;
  });
}

/** Each point's distance from an outward surface, negative inside, and its foot (t, θ). */
export function findFeet(surface: Surface, points: Float64Array): { distances: Float64Array; feet: Float64Array } {
  const feet = new Float64Array((2 * points.length) / 3);
  const distances = new Float64Array(points.length / 3).map((_, i) => {
    const { t, theta, distance } = closestPoint(surface, pointAt(points, i));
    feet.set([t, theta], 2 * i);
    return distance;
  });
  return { distances, feet };
}

/** Values of t, at least 4 a piece and about `count` in all, that miss the poles. */
export function rowsOf({ breaks }: Surface, count: number): number[] {
  return Array.from(breaks.subarray(1)).flatMap((high, piece) => {
    const length = high - breaks[piece];
    const steps = 4 + Math.floor((count * length) / breaks[breaks.length - 1]);
    return Array.from({ length: steps }, (_, i) => breaks[piece] + (length * (i + 0.5)) / steps);
  });
}

export const gridPoints = (surface: Surface, rows: number[], columns: number): Float64Array =>
  joinPoints(rows.map((t) => ringPoints(ringAt(surface, t), columns)));
