// Turns a block's rows into records of Fourier coefficients, each with no more bits than the accuracy calls for.
import type { Heap } from '../../backend/heap';
import { SEGMENT_BYTES } from '../../discretization/rings/integrator';

export const RECORD_BYTES = { double: 264, single: 136, short: 72 };
const FORMS = ['double', 'single', 'short'] as const;

/** Side by side in a heap: segments of one precision, or the terms u vᵀ of a low-rank operator, each as v and then u. */
export interface Run {
  pointer: number;
  bytes: number;
  form: (typeof FORMS)[number] | 'crosses';
  /** What a stored 1 stands for. */
  unit: number;
}

export interface Precision {
  /** The norms below which a segment is dropped, and below which it may lose its double precision. */
  dropBelow: number;
  singleBelow: number;
  /** The unit of segments held in 16 bits. */
  quantum: number;
}

/** Segments [row][harmonic] of values at equispaced θ, and where they stand in the operator. */
export interface Block {
  pointer: number;
  rows: number;
  modes: number;
  firstRow: number;
  firstColumn: number;
  /** For each double of a segment. */
  factors: number;
}

/** The runs, and for each harmonic the segment of that harmonic's row. They last as long as the heap's scope. */
export function packBlock(heap: Heap, block: Block, { dropBelow, singleBelow, quantum }: Precision) {
  const { pointer, rows, modes, factors, firstRow, firstColumn } = block;
  const diagonal = heap.allocate(SEGMENT_BYTES * modes);
  const starts = FORMS.map((form) => heap.allocate(RECORD_BYTES[form] * rows * modes));
  const cursors = heap.allocate(8 * FORMS.length);
  heap.f64.set(starts, cursors / 8);
  heap.kernels.selectPacking(dropBelow, singleBelow, quantum);
  heap.kernels.packBlock(pointer, rows, modes, factors, firstRow, firstColumn, diagonal, cursors);
  const runs = FORMS.map((form, i): Run => ({
    pointer: starts[i],
    bytes: heap.f64[cursors / 8 + i] - starts[i],
    form,
    unit: form === 'short' ? quantum : 1,
  }));
  return { diagonal, runs: runs.filter(({ bytes }) => bytes > 0) };
}
