// The memory of the ring integrals. Four source rings are integrated at once, one in each lane.

/** Most samples on one ring. */
export const MAX_SAMPLES = 8192;
/** Bytes of one real value in all four lanes. A complex one is re, im of lanes 0-1, then re, im of lanes 2-3. */
export const LANES: usize = 32;

const MIB: usize = 1 << 20;
export const CIRCLE_BYTES: usize = 8 * MIB;
const SERIES_BYTES: usize = 48 * MIB;
export const TABLE_BYTES: usize = 48 * MIB;
const SAMPLE_BYTES: usize = 12 * MIB;

export let circleArena: usize = 0;
export let seriesArena: usize = 0;
export let tableArena: usize = 0;
export let sampleArena: usize = 0;

/** Only the pages in use become resident: under 1 MiB for a small problem. */
export function workspaceBytes(): usize {
  return CIRCLE_BYTES + SERIES_BYTES + TABLE_BYTES + SAMPLE_BYTES;
}

/** @param pointer `workspaceBytes` of zeros, kept for the life of the instance */
export function setWorkspace(pointer: usize): void {
  circleArena = pointer;
  seriesArena = circleArena + CIRCLE_BYTES;
  tableArena = seriesArena + SERIES_BYTES;
  sampleArena = tableArena + TABLE_BYTES;
}

// @inline
export function lane(pointer: usize, index: i32): f64 {
  return load<f64>(pointer + 8 * <usize>index);
}

// @inline
export function setLane(pointer: usize, index: i32, value: f64): void {
  store<f64>(pointer + 8 * <usize>index, value);
}
