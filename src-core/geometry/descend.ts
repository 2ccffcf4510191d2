import type { Vector } from '../base/values';
import { type Frame, NORMAL, R, R_H, R_HH, R_T, R_TH, R_TT } from './frame';

export interface SurfacePoint {
  t: number;
  theta: number;
  point: Vector;
  /** Unit length, along r_t × r_θ. */
  normal: Vector;
}

/** Within this of a pole, steps are taken in the plane of (t cos θ, t sin θ), which has no singular point. */
const POLAR_CAP = 0.3;
/** Nearer to a pole, round-off hides the curvature along the ring. */
const POLAR_TIP = 1e-8;
const LONGEST_STEP = 0.4;

const wrap = (angle: number) => angle - 2 * Math.PI * Math.floor(angle / (2 * Math.PI));

/**
 * Newton's method for a local minimum over the surface of weight·|r - origin|²/2 + slope·(r - origin).
 * Weights 1, -1 and 0 give the nearest point, the farthest, and the lowest along `slope`.
 */
export function descend(
  frame: Frame,
  start: { t: number; theta: number },
  origin: Vector,
  weight: number,
  slope: Vector = [0, 0, 0],
): SurfacePoint {
  const { values } = frame;
  const hasPoles = frame.surface.topology === 'sphere';
  let { t, theta } = start;
  let gx = 0;
  let gy = 0;
  let gz = 0;
  const evaluate = (atT: number, atTheta: number): number => {
    frame.ring(atT).at(atTheta);
    const x = values[R] - origin[0];
    const y = values[R + 1] - origin[1];
    const z = values[R + 2] - origin[2];
    gx = weight * x + slope[0];
    gy = weight * y + slope[1];
    gz = weight * z + slope[2];
    return (x * (gx + slope[0]) + y * (gy + slope[1]) + z * (gz + slope[2])) / 2;
  };
  const gradientAlong = (offset: number) => gx * values[offset] + gy * values[offset + 1] + gz * values[offset + 2];

  let value = evaluate(t, theta);
  for (let iteration = 0; iteration < 60; iteration++) {
    // Orthonormal tangents: e1 = r_t / speed, and e2 = (r_θ - shear r_t) / width.
    const speed = Math.sqrt(frame.dot(R_T, R_T));
    const shear = frame.dot(R_T, R_H) / (speed * speed);
    const width = frame.jacobian / speed;
    const g1 = gradientAlong(R_T) / speed;
    const g2 = (gradientAlong(R_H) - shear * gradientAlong(R_T)) / width;
    const fromPole = hasPoles ? Math.max(Math.min(t, Math.PI - t), 1e-30) : Infinity;

    // The Hessian is weight·I + (gradient·n) times the second fundamental form.
    const lift = gradientAlong(NORMAL);
    const tt = frame.dot(R_TT, NORMAL);
    const th = frame.dot(R_TH, NORMAL);
    const hh = frame.dot(R_HH, NORMAL);
    let h11 = weight + (lift * tt) / (speed * speed);
    const h12 = fromPole < POLAR_TIP ? 0 : (lift * (th - shear * tt)) / (speed * width);
    let h22 = fromPole < POLAR_TIP ? h11 : weight + (lift * (hh - 2 * shear * th + shear * shear * tt)) / width ** 2;
    const least = (h11 + h22) / 2 - Math.sqrt(((h11 - h22) / 2) ** 2 + h12 * h12);
    const flat = 1e-9 * (Math.abs(weight) + Math.abs(lift) / speed) + 1e-3 * (Math.sqrt(g1 * g1 + g2 * g2) / speed);
    if (least < flat) {
      h11 += flat + Math.abs(least) - least;
      h22 += flat + Math.abs(least) - least;
    }
    const determinant = h11 * h22 - h12 * h12;
    const stepTheta = (h12 * g1 - h11 * g2) / determinant / width;
    const stepT = (h12 * g2 - h22 * g1) / determinant / speed - shear * stepTheta;
    const stepAcross = stepTheta * (fromPole < POLAR_CAP ? fromPole : 1);
    const step = Math.sqrt(stepT * stepT + stepAcross * stepAcross);
    if (!(step > 1e-15 && step < Infinity)) break;

    const roundOff =
      2e-15 * (Math.abs(value) + Math.sqrt((gx * gx + gy * gy + gz * gz) * (frame.dot(R, R) + speed * speed)));
    const before = value;
    const fromT = t;
    const fromTheta = theta;
    let fraction = Math.min(1, LONGEST_STEP / step);
    for (; ; fraction /= 3) {
      if (fromPole < POLAR_CAP) {
        const north = fromT < 1;
        const radial = fromPole + fraction * (north ? stepT : -stepT);
        const radius = Math.hypot(radial, fraction * stepAcross);
        t = north ? radius : Math.PI - radius;
        theta = fromTheta + Math.atan2(fraction * stepAcross, radial);
      } else {
        t = fromT + fraction * stepT;
        if (hasPoles) t = Math.min(Math.max(t, POLAR_CAP / 4), Math.PI - POLAR_CAP / 4);
        theta = fromTheta + fraction * stepTheta;
      }
      value = evaluate(t, theta);
      if (value <= before + roundOff || fraction * step < 1e-15) break;
    }
    if (fraction * step < 1e-9 || (fraction < 1 && before - value <= roundOff)) break;
  }
  return { t: hasPoles ? t : wrap(t), theta: wrap(theta), point: frame.vector(R), normal: frame.vector(NORMAL) };
}
