// Turns rows into stored tiles of Fourier coefficients, each with no more bits than the accuracy calls for.
import type { CrossSum } from '../cross-sum';
import { DenseMatrix } from '../dense-matrix';
import { HEAP, type Heap, POINTER } from '../heap';
import {
  CURSORS_LENGTH,
  DOUBLE_CURSOR,
  DOUBLE_RECORD_BYTES,
  NODES,
  RECORD_COLUMN_BYTE,
  RECORD_PARTS_BYTE,
  RECORD_ROW_BYTE,
  SHORT_CURSOR,
  SHORT_RECORD_BYTES,
  SINGLE_CURSOR,
  SINGLE_RECORD_BYTES,
  TILE_BYTES,
} from './layout';
import type { PanelRows } from './panel-rows';
import type { RingWorkspace } from './workspace';

const RECORD_BYTES = { double: DOUBLE_RECORD_BYTES, single: SINGLE_RECORD_BYTES, short: SHORT_RECORD_BYTES };
const CURSORS = { double: DOUBLE_CURSOR, single: SINGLE_CURSOR, short: SHORT_CURSOR };
const FORMS = ['double', 'single', 'short'] as const;

/** One summand of an operator, in a thread's memory: tiles of one precision, or a sum of crosses. */
export interface OperatorPart {
  readonly [HEAP]: Heap;
  readonly [POINTER]: number;
  readonly bytes: number;
  readonly form: (typeof FORMS)[number] | 'crosses';
  /** What a stored 1 stands for. */
  readonly unit: number;
}

export interface Precision {
  /** The norms below which a tile is dropped, and below which it may lose its double precision. */
  dropBelow: number;
  singleBelow: number;
  /** The unit of tiles held in 16 bits. */
  quantum: number;
}

/** Where a block stands in its operator, and a factor for each double of a tile. */
interface Placement {
  firstRow: number;
  firstColumn: number;
  factors: Float64Array;
}

/** Packs a kernel sum's rows, which are at equispaced θ. The diagonal has, for each harmonic, the tile of its own row. */
export function packRows(
  block: PanelRows,
  kernelSum: number,
  { firstRow, firstColumn, factors }: Placement,
  { dropBelow, singleBelow, quantum }: Precision,
): { diagonal: DenseMatrix; parts: OperatorPart[] } {
  const { workspace, rows, harmonics } = block;
  const heap = workspace[HEAP];
  const tile = heap.allocate(TILE_BYTES);
  const diagonal = heap.allocate(TILE_BYTES * harmonics);
  const starts = FORMS.map((form) => heap.allocate(RECORD_BYTES[form] * rows * harmonics));
  const cursors = heap.allocate(8 * CURSORS_LENGTH);
  const { f64, loops } = heap;
  f64.set(factors, tile / 8);
  FORMS.forEach((form, i) => (f64[cursors / 8 + CURSORS[form]] = starts[i]));
  loops.selectPacking(dropBelow, singleBelow, quantum);
  const values = block[POINTER] + kernelSum * block.kernelSumBytes;
  loops.packBlock(values, rows, harmonics, tile, firstRow, firstColumn, diagonal, cursors);
  const parts = FORMS.map((form, i) =>
    partOf(heap, starts[i], f64[cursors / 8 + CURSORS[form]] - starts[i], form, form === 'short' ? quantum : 1),
  );
  return {
    diagonal: new DenseMatrix(workspace, diagonal, harmonics, NODES),
    parts: parts.filter(({ bytes }) => bytes > 0),
  };
}

/** Every part is made here, so that all have one shape for the JavaScript engine. */
export function partOf(
  heap: Heap,
  pointer: number,
  bytes: number,
  form: OperatorPart['form'],
  unit: number,
): OperatorPart {
  return { bytes, form, unit, [HEAP]: heap, [POINTER]: pointer };
}

export const crossesAsPart = (sum: CrossSum): OperatorPart =>
  partOf(sum.workspace[HEAP], sum[POINTER], sum.bytes, 'crosses', 1);

/** Lends each tile's row, first column and doubles, which start at `entries[first]` and count the part's `unit`. */
export function forEachTile(
  part: OperatorPart,
  visit: (row: number, column: number, entries: ArrayLike<number>, first: number) => void,
): void {
  if (part.form === 'crosses') throw new RangeError('An operator of low rank has no tiles.');
  const { f64, f32, i32, i16 } = part[HEAP];
  const entries = { double: f64, single: f32, short: i16 }[part.form];
  const size = entries.BYTES_PER_ELEMENT;
  const step = RECORD_BYTES[part.form];
  for (let record = part[POINTER], end = record + part.bytes; record < end; record += step) {
    const row = i32[(record + RECORD_ROW_BYTE) / 4];
    const column = i32[(record + RECORD_COLUMN_BYTE) / 4];
    visit(row, column, entries, (record + RECORD_PARTS_BYTE) / size);
  }
}

/** Replaces a vector's values [panel][θ][node] by its coefficients [panel][harmonic][node]. */
export function transformPanels(workspace: RingWorkspace, vector: DenseMatrix, ringPoints: number[]): void {
  let tiles = vector[POINTER];
  for (const points of ringPoints) {
    workspace[HEAP].loops.transformTiles(tiles, points);
    tiles += TILE_BYTES * points;
  }
}
