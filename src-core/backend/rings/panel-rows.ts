import { DenseMatrix } from '../dense-matrix';
import { HEAP, POINTER } from '../heap';
import { NODES, TILE_BYTES } from './layout';
import type { RingWorkspace } from './workspace';

/** A symmetry signs cos mθ by `turn`^m, and sin mθ by `mirror` too. */
interface Signs {
  turn: number;
  mirror: number;
}

/** The rows of some targets on one source panel: complex entries [kernel sum][row][harmonic][node], zeros at first. */
export class PanelRows {
  readonly [POINTER]: number;
  readonly kernelSumBytes: number;

  constructor(
    readonly workspace: RingWorkspace,
    readonly kernelSums: number,
    readonly rows: number,
    readonly harmonics: number,
  ) {
    this.kernelSumBytes = TILE_BYTES * harmonics * rows;
    this[POINTER] = workspace[HEAP].zeros(kernelSums * this.kernelSumBytes);
  }

  /** Lends the entries, as `DenseMatrix.access` does. */
  access<T>(use: (entries: Float64Array) => T): T {
    return use(this.workspace[HEAP].view(this[POINTER], (this.kernelSums * this.kernelSumBytes) / 8));
  }

  /** One row as [harmonic][node], which stays shared with these rows. */
  row(kernelSum: number, row: number): DenseMatrix {
    const pointer = this[POINTER] + kernelSum * this.kernelSumBytes + TILE_BYTES * this.harmonics * row;
    return new DenseMatrix(this.workspace, pointer, this.harmonics, NODES);
  }

  /** Writes the rows of the targets' images under symmetries. */
  copyImages(images: (Signs & { from: number; to: number })[]): void {
    const { loops } = this.workspace[HEAP];
    const { harmonics } = this;
    const rowBytes = TILE_BYTES * harmonics;
    for (let kernelSum = 0; kernelSum < this.kernelSums; kernelSum++) {
      const block = this[POINTER] + kernelSum * this.kernelSumBytes;
      for (const { from, to, turn, mirror } of images) {
        loops.copyImageRow(block + from * rowBytes, block + to * rowBytes, harmonics, turn, mirror);
      }
    }
  }

  /**
   * Adds to each entry that of its mirror image in t, and returns their differences, in the place of the image's rows.
   * Without those the panel is its own image, and each part keeps half of the nodes.
   */
  fold({ turn, mirror }: Signs, image?: PanelRows): PanelRows {
    const { workspace, kernelSums, rows, harmonics } = this;
    const heap = workspace[HEAP];
    const odd = image ?? new PanelRows(workspace, kernelSums, rows, harmonics);
    const start = this[POINTER] / 8;
    if (!image) heap.f64.copyWithin(odd[POINTER] / 8, start, start + (kernelSums * this.kernelSumBytes) / 8);
    heap.loops.foldTiles(this[POINTER], odd[POINTER], rows * kernelSums, harmonics, turn, mirror, !image);
    return odd;
  }

  /** Multiplies each double of a kernel sum's tiles by its own of a tile of `factors`. */
  scale(kernelSum: number, factors: Float64Array): void {
    const heap = this.workspace[HEAP];
    const top = heap.top;
    const tile = heap.allocate(TILE_BYTES);
    heap.f64.set(factors, tile / 8);
    heap.loops.scaleTiles(this[POINTER] + kernelSum * this.kernelSumBytes, this.rows * this.harmonics, tile);
    heap.top = top;
  }
}
