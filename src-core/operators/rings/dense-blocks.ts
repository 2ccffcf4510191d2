// The part of a body's own operator within its low waves, whole: one dense block for each class of its symmetries.
// In a cavity those waves hold every resonance, so that solving them directly spares GMRES an iteration for each.
import { forEachTile, type OperatorPart } from '../../backend/rings/packing';
import { harmonicClass } from '../../discretization/rings/mirrors';
import { entryCount, NODES, type Panels, orderOfHarmonic } from '../../discretization/rings/panels';
import { holdsEveryHarmonic } from './outline';
import { createSharedMatrices, indexInSlab, type SharedMatrix, slabOf } from './shared-matrix';
import type { Interaction } from './system';

export interface DenseBlocks {
  /** The highest wave in them. */
  wave: number;
  /** For each block, the indices in a vector of its entries. */
  members: Int32Array[];
  /** For each entry of a vector, its block (-1: none) and its place there. */
  blockOf: Int8Array;
  placeOf: Int32Array;
  /** For each kernel sum and block. */
  entries: SharedMatrix[][];
}

export function createDenseBlocks(panels: Panels, interaction: Interaction, wave: number): DenseBlocks {
  const { ringPoints, offsets, rings } = panels;
  const classOf = harmonicClass(ringPoints, interaction.symmetries);
  const blockOf = new Int8Array(entryCount(panels)).fill(-1);
  const placeOf = new Int32Array(entryCount(panels));
  const members: number[][] = [];
  const keys: number[] = [];
  ringPoints.forEach((points, panel) => {
    for (let harmonic = 0; harmonic < points && orderOfHarmonic(harmonic) <= wave; harmonic++) {
      for (let node = 0, own = 2 * classOf(harmonic); node < NODES; node++) {
        const key = own + (interaction.reflection && 2 * (NODES * panel + node) >= rings.length ? 1 : 0);
        if (!keys.includes(key)) members[keys.push(key) - 1] = [];
        const index = offsets[panel] + NODES * harmonic + node;
        blockOf[index] = keys.indexOf(key);
        placeOf[index] = members[blockOf[index]].push(index) - 1;
      }
    }
  });
  const Entries = holdsEveryHarmonic(panels, wave) ? Float64Array : Float32Array;
  const shapes = members.map(({ length }) => ({ rows: length, columns: length }));
  const entries = interaction.kernelSums.map(() => createSharedMatrices<Float32Array | Float64Array>(shapes, Entries));
  return { wave, members: members.map((indices) => Int32Array.from(indices)), blockOf, placeOf, entries };
}

/** Copies in the tiles that belong to a block. Each half of a tile lies within one. */
export function addTiles({ blockOf, placeOf, entries }: DenseBlocks, kernelSum: number, part: OperatorPart): void {
  const { unit } = part;
  forEachTile(part, (row, firstColumn, values, first) => {
    const block = blockOf[row];
    for (let half = 0; block >= 0 && half < NODES; half += NODES / 2) {
      const column = firstColumn + half;
      if (blockOf[column] !== block) continue;
      const matrix = entries[kernelSum][block];
      const out = slabOf(matrix, placeOf[row]);
      const from = first + 2 * half;
      const to = indexInSlab(matrix, placeOf[row], placeOf[column]);
      for (let i = 0; i < NODES; i++) out[to + i] = unit * values[from + i];
    }
  });
}
