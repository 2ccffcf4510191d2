import { HEAP, POINTER } from './heap';
import type { Workspace } from './workspace';

/** A complex matrix in a workspace, row by row. It and the vectors given to it have re and im interleaved. */
export class DenseMatrix {
  readonly [POINTER]: number;

  static zeros(workspace: Workspace, rows: number, columns: number): DenseMatrix {
    return new DenseMatrix(workspace, workspace[HEAP].zeros(16 * rows * columns), rows, columns);
  }

  /** Copies `pieces` in, end to end. Rows that they do not reach may hold anything, and cost no memory until written. */
  static of(workspace: Workspace, rows: number, columns: number, pieces: Float64Array[]): DenseMatrix {
    const heap = workspace[HEAP];
    const pointer = heap.allocate(16 * rows * columns);
    let at = pointer / 8;
    for (const piece of pieces) {
      heap.f64.set(piece, at);
      at += piece.length;
    }
    return new DenseMatrix(workspace, pointer, rows, columns);
  }

  /** For backend/ alone, since no other folder has a pointer to give. */
  constructor(
    readonly workspace: Workspace,
    pointer: number,
    readonly rows: number,
    readonly columns: number,
  ) {
    this[POINTER] = pointer;
  }

  /** Some of the rows, which stay shared with this matrix. */
  slice(first: number, rows: number): DenseMatrix {
    return new DenseMatrix(this.workspace, this[POINTER] + 16 * first * this.columns, rows, this.columns);
  }

  /** Lends the entries, uncopied. `use` must neither keep them nor call the backend, which may move them. */
  access<T>(use: (entries: Float64Array) => T): T {
    return use(this.workspace[HEAP].view(this[POINTER], 2 * this.rows * this.columns));
  }

  /** A copy. */
  row(index: number): Float64Array {
    return this.slice(index, 1).access((entries) => entries.slice());
  }

  /** For an even number of columns. */
  squaredRowNorm(index: number): number {
    return this.workspace[HEAP].loops.squaredNorm(this[POINTER] + 16 * index * this.columns, this.columns);
  }

  /** Adds sign·A·B. Both lie in this workspace, and share no entry with this matrix. */
  addProduct(a: DenseMatrix, b: DenseMatrix, sign: 1 | -1 = 1): void {
    const { workspace, rows, columns } = this;
    const inner = a.columns;
    if (a.workspace !== workspace || b.workspace !== workspace) {
      throw new RangeError('The matrices of a product must lie in one workspace.');
    }
    if (a.rows !== rows || b.rows !== inner || b.columns !== columns) {
      throw new RangeError(`${a.rows} × ${inner} times ${b.rows} × ${b.columns} is not ${rows} × ${columns}.`);
    }
    if (!inner) return;
    const { loops } = workspace[HEAP];
    loops.multiplyAdd(rows, columns, inner, a[POINTER], inner, b[POINTER], columns, this[POINTER], columns, sign);
  }

  times(x: Float64Array): Float64Array {
    const { rows, columns } = this;
    const { loops } = this.workspace[HEAP];
    return this.product(x, (from, to) => loops.multiplyVector(rows, columns, this[POINTER], columns, from, to));
  }

  /** For an even number of columns. See layout.ts for the pairs. */
  timesPairs(pairs: Float64Array): Float64Array {
    const { loops } = this.workspace[HEAP];
    return this.product(pairs, (from, to) => loops.multiplyPairs(this[POINTER], this.rows, this.columns, from, to));
  }

  /** Removes from w its parts along the rows, which are orthonormal. */
  projectOut(w: Float64Array): void {
    const heap = this.workspace[HEAP];
    heap.scope(() => {
      const vector = heap.put(w);
      heap.loops.projectOut(this.columns, this.rows, this[POINTER], vector, heap.zeros(16 * this.rows));
      w.set(heap.view(vector, w.length));
    });
  }

  private product(x: Float64Array, multiply: (from: number, to: number) => void): Float64Array {
    const heap = this.workspace[HEAP];
    return heap.scope(() => {
      const from = heap.allocate(x.byteLength);
      const to = heap.allocate(16 * this.rows);
      heap.f64.set(x, from / 8);
      multiply(from, to);
      return heap.f64.slice(to / 8, to / 8 + 2 * this.rows);
    });
  }
}
