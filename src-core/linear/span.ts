// The right sides of a sweep span few dimensions: it is enough to solve for a basis of them.
import { DenseMatrix } from '../backend/dense-matrix';
import type { Workspace } from '../backend/workspace';
import { norm } from './vectors';

export interface Span {
  /** Orthonormal. */
  basis: Float64Array[];
  /** Row j has the weight of basis vector j in each of the vectors, as re, im pairs. */
  weights: Float64Array[];
  /** For each basis vector, its greatest weight in any vector, as a share of that vector's norm. */
  shares: number[];
}

/** Gram-Schmidt with pivoting, until each vector is matched to `tolerance`. Vectors are complex, in multiples of four. */
export function spanOf(workspace: Workspace, vectors: Float64Array[], tolerance: number): Span {
  const count = vectors.length;
  const entries = vectors[0].length / 2;
  const sizes = vectors.map(norm);
  const span: Span = { basis: [], weights: [], shares: [] };
  return workspace.scope(() => {
    const rests = DenseMatrix.of(workspace, count, entries, vectors);
    const basis = DenseMatrix.of(workspace, count, entries, []);
    const column = DenseMatrix.zeros(workspace, count, 1);
    const conjugate = new Float64Array(2 * entries);
    for (let rank = 0; rank < count; rank++) {
      const left = sizes.map((size, i) => Math.sqrt(rests.squaredRowNorm(i)) / size || 0);
      const share = Math.max(...left);
      if (!(share > tolerance)) break;
      const vector = rests.row(left.indexOf(share));
      // Rounding has left it a little of the earlier ones.
      if (rank) basis.slice(0, rank).projectOut(vector);
      const size = norm(vector);
      for (let i = 0; i < vector.length; i++) conjugate[i] = (i % 2 ? -1 : 1) * (vector[i] /= size);
      const weights = rests.times(conjugate);
      const row = basis.slice(rank, 1);
      row.access((own) => own.set(vector));
      column.access((own) => own.set(weights));
      rests.addProduct(column, row, -1);
      span.basis.push(vector);
      span.weights.push(weights);
      span.shares.push(share);
    }
    return span;
  });
}

/** For each of the vectors of a span, its weights applied to `images` in place of the basis. */
export function combine(
  workspace: Workspace,
  { weights }: Span,
  images: Float64Array[],
  count: number,
  length: number,
): Float64Array[] {
  const rank = images.length;
  return workspace.scope(() => {
    const left = DenseMatrix.zeros(workspace, count, rank);
    left.access((entries) => {
      for (let j = 0; j < rank; j++) {
        for (let i = 0; i < count; i++) entries.set(weights[j].subarray(2 * i, 2 * i + 2), 2 * (i * rank + j));
      }
    });
    const out = DenseMatrix.zeros(workspace, count, length / 2);
    out.addProduct(left, DenseMatrix.of(workspace, rank, length / 2, images));
    return Array.from({ length: count }, (_, i) => out.row(i));
  });
}
