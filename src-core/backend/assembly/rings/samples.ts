// What the kernels are made of, at each sample of a batch of rings. d is source less target, and N is r_t × r_θ.
// One more sample follows the equispaced ones: singularity swapping puts it at the root's real part.
import {
  BOTH_TAUS,
  HYPER_TAUS,
  NORMALS,
  TARGET_POSITION,
  TARGET_TAU,
  WEIGHT1,
  WEIGHT3,
  WEIGHT5,
} from '../../rings/layout';
import { div, isFloat32, madd, mul, one, sub } from '../simd';
import { sampleArena } from './workspace';

/** The fields besides the factors and radial parts of the layout: two real ones, and then complex ones. */
export const DISTANCE = WEIGHT5 + 1;
export const INVERSE = WEIGHT5 + 2;
export const SPARE = HYPER_TAUS + 2;
/** cos ma + i sin ma at the root. */
export const PHASES = SPARE + 2;
export const KERNEL_SUMS = PHASES + 2;

export let fieldBytes: usize = 0;

// @inline
export function field(index: i32): usize {
  return sampleArena + <usize>index * fieldBytes;
}

/** The target's x and N_t, each part as a vector. */
export const AIM = memory.data(96, 16);

export function aimAt(target: usize): void {
  for (let i: usize = 0; i < 6; i++) v128.store(AIM + 16 * i, v128.load64_splat(target + 8 * i, 8 * TARGET_POSITION));
}

/** Fills the real fields for the trapezoid rule. */
export function sampleGeometry<T>(table: usize, count: i32, hypersingular: bool): void {
  const step = 4 * sizeof<T>() * <usize>(count + 1);
  fieldBytes = step;
  for (let at = sampleArena, end = at + step - 4 * sizeof<T>(); at < end; at += 16, table += 96) {
    const dx = sub<T>(v128.load(table), v128.load(AIM));
    const dy = sub<T>(v128.load(table, 16), v128.load(AIM, 16));
    const dz = sub<T>(v128.load(table, 32), v128.load(AIM, 32));
    const distance = v128.sqrt<T>(madd<T>(dx, dx, madd<T>(dy, dy, mul<T>(dz, dz))));
    const inverse = div<T>(one<T>(), distance);
    const sx = v128.load(table, 48);
    const sy = v128.load(table, 64);
    const sz = v128.load(table, 80);
    const tx = v128.load(AIM, 48);
    const ty = v128.load(AIM, 64);
    const tz = v128.load(AIM, 80);
    const sourceTau = madd<T>(sx, dx, madd<T>(sy, dy, mul<T>(sz, dz)));
    const targetTau = madd<T>(tx, dx, madd<T>(ty, dy, mul<T>(tz, dz)));
    const square = mul<T>(inverse, inverse);
    const cube = mul<T>(inverse, square);
    v128.store(at, sourceTau);
    v128.store(at + TARGET_TAU * step, targetTau);
    v128.store(at + WEIGHT1 * step, inverse);
    v128.store(at + WEIGHT3 * step, cube);
    v128.store(at + DISTANCE * step, distance);
    // Only swapping, which is in double precision, makes the first weight differ from this.
    if (!isFloat32<T>()) v128.store(at + INVERSE * step, inverse);
    if (hypersingular) {
      v128.store(at + NORMALS * step, madd<T>(sx, tx, madd<T>(sy, ty, mul<T>(sz, tz))));
      v128.store(at + BOTH_TAUS * step, mul<T>(sourceTau, targetTau));
      v128.store(at + WEIGHT5 * step, mul<T>(cube, square));
    }
  }
}
