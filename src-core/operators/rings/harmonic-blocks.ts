// The part of an operator that maps each wave, cos mθ and sin mθ, to itself: all of it for bodies of revolution, and
// a preconditioner for the rest. Block m is dense over the rings that have that wave, and shared between the threads.
import { DenseMatrix } from '../../backend/dense-matrix';
import { PAIR_LENGTH } from '../../backend/layout';
import type { Workspace } from '../../backend/workspace';
import { NODES, type Panels, orderOfHarmonic } from '../../discretization/rings/panels';
import { createSharedMatrices, indexInSlab, type SharedMatrix, slabOf } from './shared-matrix';

interface WaveLayout {
  /** For each wave and panel, the first of the panel's rings in the block; -1 if the panel lacks the wave. */
  starts: number[][];
  sizes: number[];
}

function waveLayout({ ringPoints }: Panels): WaveLayout {
  const layout: WaveLayout = { starts: [], sizes: [] };
  for (let wave = 0; wave <= Math.max(...ringPoints) >> 1; wave++) {
    let size = 0;
    layout.starts.push(ringPoints.map((points) => (2 * wave <= points ? (size += NODES) - NODES : -1)));
    layout.sizes.push(size);
  }
  return layout;
}

export interface HarmonicBlocks {
  rows: WaveLayout;
  columns: WaveLayout;
  /** For each wave. */
  matrices: SharedMatrix<Float64Array>[];
}

export function createHarmonicBlocks(target: Panels, source: Panels): HarmonicBlocks {
  const rows = waveLayout(target);
  const columns = waveLayout(source);
  const shapes = rows.sizes
    .slice(0, columns.sizes.length)
    .map((size, wave) => ({ rows: size, columns: columns.sizes[wave] }));
  return { rows, columns, matrices: createSharedMatrices<Float64Array>(shapes, Float64Array) };
}

/**
 * Takes the diagonal of one ring's rows on one panel: the mean of the cosine's and the sine's.
 * @param from a tile for each harmonic
 * @param harmonics those that both the ring and the panel have; `cosinesOnly` when the sines' rows are the same
 */
export function addDiagonal(
  { rows, columns, matrices }: HarmonicBlocks,
  ring: number,
  panel: number,
  from: Float64Array,
  harmonics: number,
  cosinesOnly: boolean,
): void {
  for (let harmonic = 0; harmonic < harmonics; harmonic += cosinesOnly && harmonic ? 2 : 1) {
    const wave = orderOfHarmonic(harmonic);
    const share = cosinesOnly || harmonic === 0 || 2 * wave >= harmonics ? 1 : 0.5;
    const row = rows.starts[wave][ring >> 4] + (ring % NODES);
    const entries = slabOf(matrices[wave], row);
    const at = indexInSlab(matrices[wave], row, columns.starts[wave][panel]);
    for (let i = 0, read = 2 * NODES * harmonic; i < 2 * NODES; i++) entries[at + i] += share * from[read + i];
  }
}

/** The indices in a vector of a wave's cosines or sines, in the order of its block; -1 where a ring lacks the sine. */
export function waveMembers({ ringPoints, offsets }: Panels, wave: number, sines: boolean): Int32Array {
  const harmonic = sines ? 2 * wave : Math.max(0, 2 * wave - 1);
  const members = new Int32Array(NODES * ringPoints.filter((points) => 2 * wave <= points).length);
  for (let panel = 0, at = 0; panel < ringPoints.length; panel++) {
    if (2 * wave > ringPoints[panel]) continue;
    for (let node = 0; node < NODES; node++)
      members[at++] = harmonic < ringPoints[panel] ? offsets[panel] + NODES * harmonic + node : -1;
  }
  return members;
}

/** Adds to y the product with the blocks of the waves `first`, `first` + `step`, … `pairs` is as in `Product`. */
export function multiplyHarmonicBlocks(
  workspace: Workspace,
  { matrices }: HarmonicBlocks,
  [target, source]: Panels[],
  pairs: Float64Array,
  y: Float64Array,
  [first, step]: [number, number],
): void {
  const gathered = new Float64Array(PAIR_LENGTH * source.rings.length);
  const multiplyWave = (wave: number) => {
    let block: DenseMatrix | undefined;
    for (const sines of wave ? [false, true] : [false]) {
      const rows = waveMembers(target, wave, sines);
      const columns = waveMembers(source, wave, sines);
      const x = gathered.subarray(0, PAIR_LENGTH * columns.length);
      if (!gatherPairs(pairs, columns, x)) continue;
      block ??= DenseMatrix.of(workspace, rows.length, columns.length, matrices[wave].slabs);
      const product = block.timesPairs(x);
      for (let i = 0; i < product.length; i++) if (rows[i >> 1] >= 0) y[2 * rows[i >> 1] + (i & 1)] += product[i];
    }
  };
  for (let wave = first; wave < matrices.length; wave += step) workspace.scope(() => multiplyWave(wave));
}

/** Writes the pairs of some columns, with zeros for the column -1. Returns whether any is not zero. */
function gatherPairs(pairs: Float64Array, columns: Int32Array, out: Float64Array): boolean {
  let isAny = false;
  for (let i = 0, at = 0; i < columns.length; i++) {
    for (let part = 0; part < PAIR_LENGTH; part++, at++) {
      out[at] = columns[i] < 0 ? 0 : pairs[PAIR_LENGTH * columns[i] + part];
      if (out[at] !== 0) isAny = true;
    }
  }
  return isAny;
}
