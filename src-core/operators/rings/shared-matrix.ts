// Complex matrices that the threads share. One may be larger than any buffer, so it is kept in slabs of whole rows.
import { LARGEST_BUFFER_BYTES } from '../../backend/host';

type Entries = Float32Array | Float64Array;

/** Row by row, as re, im pairs. */
export interface SharedMatrix<Slab extends Entries = Entries> {
  columns: number;
  /** Of each slab but the last. */
  slabRows: number;
  slabs: Slab[];
}

interface SlabType<Slab> {
  new (buffer: SharedArrayBuffer, byteOffset: number, length: number): Slab;
  BYTES_PER_ELEMENT: number;
}

/** Zeros. Small matrices lie together in one buffer. */
export function createSharedMatrices<Slab extends Entries>(
  shapes: { rows: number; columns: number }[],
  Type: SlabType<Slab>,
): SharedMatrix<Slab>[] {
  const entryBytes = 2 * Type.BYTES_PER_ELEMENT;
  const bufferBytes = [0];
  const layouts = shapes.map(({ rows, columns }) => {
    const slabRows = Math.max(1, Math.min(rows, Math.floor(LARGEST_BUFFER_BYTES / (entryBytes * columns))));
    const places = [];
    for (let first = 0; first < rows; first += slabRows) {
      const entries = Math.min(slabRows, rows - first) * columns;
      if (bufferBytes[bufferBytes.length - 1] + entryBytes * entries > LARGEST_BUFFER_BYTES) bufferBytes.push(0);
      const buffer = bufferBytes.length - 1;
      places.push({ buffer, offset: bufferBytes[buffer], entries });
      bufferBytes[buffer] += entryBytes * entries;
    }
    return { columns, slabRows, places };
  });
  const buffers = bufferBytes.map((bytes) => new SharedArrayBuffer(bytes));
  return layouts.map(({ columns, slabRows, places }) => ({
    columns,
    slabRows,
    slabs: places.map(({ buffer, offset, entries }) => new Type(buffers[buffer], offset, 2 * entries)),
  }));
}

export const slabOf = <Slab extends Entries>({ slabs, slabRows }: SharedMatrix<Slab>, row: number): Slab =>
  slabs[Math.floor(row / slabRows)];

/** Where an entry's real part is in the slab of its row. */
export const indexInSlab = ({ slabRows, columns }: SharedMatrix, row: number, column: number): number =>
  2 * ((row % slabRows) * columns + column);
