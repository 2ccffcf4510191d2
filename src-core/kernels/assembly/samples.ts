// What the kernels are made of, at each sample of a batch of rings. d is source less target, and N is r_t × r_θ.
// One more sample follows the equispaced ones: singularity swapping puts it at the root's real part.
import { div, madd, mul, splat, sub } from './simd';
import { LANES, sampleArena } from './workspace';

/** The real fields. The weights stand for 1/ρ, 1/ρ³ and 1/ρ⁵, and equal them under the trapezoid rule. */
export const SOURCE_TAU = 0; // N_s·d
export const TARGET_TAU = 1; // N_t·d
export const NORMALS = 2; // N_s·N_t
export const BOTH_TAUS = 3;
export const WEIGHT1 = 4;
export const WEIGHT3 = 5;
export const WEIGHT5 = 6;
export const DISTANCE = 7;
export const INVERSE = 8;
/** The complex fields, each two fields long: see radial.ts. */
export const SINGLE = 9;
export const DOUBLE = 11;
export const HYPER_NORMALS = 13;
export const HYPER_TAUS = 15;
export const SPARE = 17;
/** cos ma + i sin ma at the root. */
export const PHASES = 19;
export const CHANNELS = 21;

export let fieldBytes: usize = 0;

// @inline
export function field(index: i32): usize {
  return sampleArena + <usize>index * fieldBytes;
}

/** Fills the real fields for the trapezoid rule. A target is x, N_t, cos(θ/2), sin(θ/2) and its row. */
export function sampleGeometry(table: usize, count: i32, target: usize, hypersingular: bool): void {
  const step = LANES * <usize>(count + 1);
  fieldBytes = step;
  const one = splat(1);
  for (let at = sampleArena, end = at + step - LANES; at < end; at += 16, table += 96) {
    const dx = sub(v128.load(table), v128.load64_splat(target));
    const dy = sub(v128.load(table, 16), v128.load64_splat(target, 8));
    const dz = sub(v128.load(table, 32), v128.load64_splat(target, 16));
    const distance = f64x2.sqrt(madd(dx, dx, madd(dy, dy, mul(dz, dz))));
    const inverse = div(one, distance);
    const sx = v128.load(table, 48), sy = v128.load(table, 64), sz = v128.load(table, 80); // prettier-ignore
    const tx = v128.load64_splat(target, 24), ty = v128.load64_splat(target, 32), tz = v128.load64_splat(target, 40); // prettier-ignore
    const sourceTau = madd(sx, dx, madd(sy, dy, mul(sz, dz)));
    const targetTau = madd(tx, dx, madd(ty, dy, mul(tz, dz)));
    const cube = mul(inverse, mul(inverse, inverse));
    v128.store(at, sourceTau);
    v128.store(at + TARGET_TAU * step, targetTau);
    v128.store(at + WEIGHT1 * step, inverse);
    v128.store(at + WEIGHT3 * step, cube);
    v128.store(at + DISTANCE * step, distance);
    v128.store(at + INVERSE * step, inverse);
    if (hypersingular) {
      v128.store(at + NORMALS * step, madd(sx, tx, madd(sy, ty, mul(sz, tz))));
      v128.store(at + BOTH_TAUS * step, mul(sourceTau, targetTau));
      v128.store(at + WEIGHT5 * step, mul(cube, mul(inverse, inverse)));
    }
  }
}
