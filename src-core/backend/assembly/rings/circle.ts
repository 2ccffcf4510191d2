// Tables of equispaced angles, made when first asked for.
import { CIRCLE_BYTES, circleArena, MAX_SAMPLES } from './workspace';

const DIRECTORY_BYTES: usize = 4 * (MAX_SAMPLES + 16);
let circlesEnd: usize = DIRECTORY_BYTES;

/** cos θ, sin θ, cos(θ/2), sin(θ/2) at θ = 2πl/count: 32 bytes for each l. Valid until another count is asked for. */
export function circle(count: i32): usize {
  const entry = circleArena + 4 * <usize>count;
  if (load<usize>(entry)) return load<usize>(entry);
  if (circlesEnd + 64 * <usize>count > CIRCLE_BYTES) {
    memory.fill(circleArena, 0, DIRECTORY_BYTES);
    circlesEnd = DIRECTORY_BYTES;
  }
  const table = circleArena + circlesEnd;
  circlesEnd += 64 * <usize>count;
  for (let l = 0; l < count; l++) {
    const half = (Math.PI * l) / count;
    const at = table + 32 * <usize>l;
    store<f64>(at, Math.cos(2 * half));
    store<f64>(at, Math.sin(2 * half), 8);
    store<f64>(at, Math.cos(half), 16);
    store<f64>(at, Math.sin(half), 24);
    v128.store(at + 32 * <usize>count, f32x4.demote_f64x2_zero(v128.load(at)));
  }
  store<usize>(entry, table);
  return table;
}

/** cos θ and sin θ as floats, 32 bytes apart too. */
// @inline
export function floatCircle(count: i32): usize {
  return circle(count) + 32 * <usize>count;
}
