// The part of an operator that maps each wave, cos mθ and sin mθ, to itself: all of it for bodies of revolution, and
// a preconditioner for the rest. Block m is dense over the rings that have that wave, and shared between the threads.
import { NODES, type Panels, waveOfMode } from './panels';

export interface WaveLayout {
  /** For each wave and panel, the first of the panel's rings in the block; -1 if the panel lacks the wave. */
  starts: number[][];
  sizes: number[];
}

export function waveLayout({ ringPoints }: Panels): WaveLayout {
  const layout: WaveLayout = { starts: [], sizes: [] };
  for (let wave = 0; wave <= Math.max(...ringPoints) >> 1; wave++) {
    let size = 0;
    layout.starts.push(ringPoints.map((points) => (2 * wave <= points ? (size += NODES) - NODES : -1)));
    layout.sizes.push(size);
  }
  return layout;
}

export interface ModeBlocks {
  rows: WaveLayout;
  columns: WaveLayout;
  /** Where each block starts in `entries`, which holds re, im pairs. */
  offsets: number[];
  entries: Float64Array;
}

export function createModeBlocks(target: Panels, source: Panels): ModeBlocks {
  const [rows, columns] = [waveLayout(target), waveLayout(source)];
  const offsets = [0];
  for (let wave = 0; wave < Math.min(rows.sizes.length, columns.sizes.length); wave++) {
    offsets.push(offsets[wave] + 2 * rows.sizes[wave] * columns.sizes[wave]);
  }
  return { rows, columns, offsets, entries: new Float64Array(new SharedArrayBuffer(8 * offsets[offsets.length - 1])) };
}

/**
 * Takes the diagonal of one ring's rows on one panel: the mean of the cosine's and the sine's.
 * @param stride doubles from one mode's segment to the next one's in `from`
 * @param modes those that both the ring and the panel have; `cosinesOnly` when the sines' rows are the same
 */
export function addDiagonal(
  { rows, columns, offsets, entries }: ModeBlocks,
  ring: number,
  panel: number,
  from: Float64Array,
  stride: number,
  modes: number,
  cosinesOnly: boolean,
): void {
  for (let mode = 0; mode < modes; mode += cosinesOnly && mode ? 2 : 1) {
    const wave = waveOfMode(mode);
    const share = cosinesOnly || mode === 0 || 2 * wave >= modes ? 1 : 0.5;
    const row = rows.starts[wave][ring >> 4] + (ring % NODES);
    const at = offsets[wave] + 2 * (row * columns.sizes[wave] + columns.starts[wave][panel]);
    for (let i = 0, read = mode * stride; i < 2 * NODES; i++) entries[at + i] += share * from[read + i];
  }
}

/** Visits the panels that have a mode, with the index of their entries in a vector and in the mode's block. */
export function forEachPanelOf(
  panels: Panels,
  layout: WaveLayout,
  mode: number,
  visit: (inVector: number, inBlock: number) => void,
): void {
  panels.ringPoints.forEach((points, panel) => {
    if (mode < points) visit(panels.offsets[panel] + NODES * mode, layout.starts[waveOfMode(mode)][panel]);
  });
}

/** Adds to y the product with the blocks of the waves `first`, `first` + `step`, … `pairs` is as in `Product`. */
export function multiplyModeBlocks(
  { rows, columns, offsets, entries }: ModeBlocks,
  target: Panels,
  source: Panels,
  pairs: Float64Array,
  y: Float64Array,
  [first, step]: [number, number],
): void {
  for (let mode = 0; waveOfMode(mode) + 1 < offsets.length; mode++) {
    const wave = waveOfMode(mode);
    if (wave % step !== first) continue;
    const width = columns.sizes[wave];
    const x = new Float64Array(4 * width);
    forEachPanelOf(source, columns, mode, (from, to) => x.set(pairs.subarray(4 * from, 4 * (from + NODES)), 4 * to));
    forEachPanelOf(target, rows, mode, (to, from) => {
      for (let node = 0; node < NODES; node++) {
        let re = 0, im = 0; // prettier-ignore
        for (let i = 0, at = offsets[wave] + 2 * (from + node) * width; i < x.length; i += 4, at += 2) {
          re += entries[at] * x[i] + entries[at + 1] * x[i + 1];
          im += entries[at] * x[i + 2] + entries[at + 1] * x[i + 3];
        }
        y[2 * (to + node)] += re;
        y[2 * (to + node) + 1] += im;
      }
    });
  }
}
