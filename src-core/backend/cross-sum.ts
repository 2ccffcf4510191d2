import { DenseMatrix } from './dense-matrix';
import { HEAP, POINTER } from './heap';
import type { KernelLines } from './kernel-lines';
import type { Workspace } from './workspace';

/** One term u vᵀ of a matrix of low rank. Each factor is held as a row. */
export interface Cross {
  u: DenseMatrix;
  v: DenseMatrix;
}

/** A growing sum of crosses that approximates a sum of kernels. They lie end to end, each as v and then u. */
export class CrossSum {
  readonly crosses: Cross[] = [];
  readonly [POINTER]: number;
  private readonly stride: number;

  /** The numbers of rows and columns are multiples of four. */
  constructor(
    readonly workspace: Workspace,
    private readonly rows: number,
    private readonly columns: number,
    private readonly lines: { rows: KernelLines[]; columns: KernelLines[] },
  ) {
    this[POINTER] = workspace[HEAP].allocate(0);
    this.stride = rows + columns;
  }

  get bytes(): number {
    return 16 * this.stride * this.crosses.length;
  }

  /**
   * Lends `pivot` what the sum leaves of a row. That either returns nothing, and no cross is added; or it scales the row
   * into v and returns a column, of which what the sum leaves becomes u.
   */
  extend(row: number, pivot: (rest: Float64Array) => number | undefined): Cross | undefined {
    const { workspace, rows, columns } = this;
    const heap = workspace[HEAP];
    const end = this[POINTER] + this.bytes;
    if (heap.top !== end)
      throw new RangeError('A sum of crosses can grow only while it is the last thing in its workspace.');
    const v = DenseMatrix.zeros(workspace, 1, columns);
    for (const lines of this.lines.rows) lines.addTo(v, row);
    this.subtractCrosses(v, 0, columns + row);
    const column = v.access(pivot);
    if (column === undefined) {
      heap.top = end;
      return undefined;
    }
    const u = DenseMatrix.zeros(workspace, 1, rows);
    for (const lines of this.lines.columns) lines.addTo(u, column);
    this.subtractCrosses(u, columns, column);
    this.crosses.push({ u, v });
    return { u, v };
  }

  /** Takes from a line the factors that start at the entry `from` of each cross, weighted by its entry `index`. */
  private subtractCrosses(line: DenseMatrix, from: number, index: number): void {
    const { stride } = this;
    const rank = this.crosses.length;
    if (!rank) return;
    const heap = this.workspace[HEAP];
    const top = heap.top;
    const weights = heap.allocate(16 * rank);
    const { f64 } = heap;
    for (let i = 0, at = this[POINTER] / 8 + 2 * index; i < rank; i++, at += 2 * stride) {
      f64[weights / 8 + 2 * i] = f64[at];
      f64[weights / 8 + 2 * i + 1] = f64[at + 1];
    }
    heap.loops.multiplyAdd(1, line.columns, rank, weights, 0, this[POINTER] + 16 * from, stride, line[POINTER], 0, -1);
    heap.top = top;
  }
}
