// The poles of a matrix function from samples on the real line, by Loewner's pencil. With the samples dealt into left
// ones (μ) and right ones (λ), M = ((μ - σ)F(μ) - (λ - σ)F(λ))/(μ - λ) has the rank of the poles z that the samples can
// tell apart, and 1/(z - σ) are the eigenvalues of (I - M⁻¹F(μ))·diag(1/(λ - σ)). A pole of rank m, or m poles however
// close, appear m times.
import type { Complex } from '../../base/values';
import { addScaled, complex, minus, modulus, ONE, over, scaled } from '../../base/complex';
import { norm } from '../../linear/vectors';

/** F(x) by columns, each of re, im pairs. x is within about [-1, 1]. */
export interface Sample {
  x: number;
  columns: Float64Array[];
}

export interface Pole {
  at: Complex;
  /** The norm of the residue over that of a typical sample. */
  strength: number;
  /** The combination of the samples' columns that spans the residue. */
  terms: { sample: number; column: number; factor: Complex }[];
}

export interface Fit {
  poles: Pole[];
  /** What the last samples still added, as a share of the whole. */
  novelty: number;
}

/** One sample in so many is a left one: F has many more rows than columns. */
const LEFT_EVERY = 4;
/** σ/i. Near the samples, so that M⁻¹F(μ) is no far extrapolation, and above the real line, where F has no pole. */
const SHIFT = 0.4;

/** row -= (row[pivot] / by[pivot])·by */
function eliminate(row: Float64Array, by: Float64Array, pivot: number): void {
  const [a, b, c, d] = [row[2 * pivot], row[2 * pivot + 1], by[2 * pivot], by[2 * pivot + 1]];
  const re = (a * c + b * d) / (c * c + d * d);
  const im = (b * c - a * d) / (c * c + d * d);
  for (let i = 0; i < row.length; i += 2) {
    row[i] -= re * by[i] - im * by[i + 1];
    row[i + 1] -= re * by[i + 1] + im * by[i];
  }
}

/** Gauss-Jordan elimination in place, with complete pivoting among the first `width` columns, down to `floor`. */
function reduce(rows: Float64Array[], width: number, floor: number) {
  const pivots: { row: Float64Array; column: number; size: number }[] = [];
  const free = new Set(rows);
  while (pivots.length < width) {
    let [square, row, column] = [floor * floor, rows[0], -1];
    for (const each of free) {
      for (let j = 0; j < width; j++) {
        const own = each[2 * j] ** 2 + each[2 * j + 1] ** 2;
        if (own > square) [square, row, column] = [own, each, j];
      }
    }
    if (column < 0) break;
    free.delete(row);
    pivots.push({ row, column, size: Math.sqrt(square) });
    for (const other of rows) {
      if (other === row) continue;
      eliminate(other, row, column);
      other.fill(0, 2 * column, 2 * column + 2);
    }
  }
  return pivots;
}

/** @param noise of the samples, relative to their size */
export async function fitPoles(samples: Sample[], noise: number): Promise<Fit> {
  const { EigenvalueDecomposition, Matrix, solve } = await import('ml-matrix');
  const sizes = samples.map(({ columns }) => Math.hypot(...columns.map(norm)));
  const typical = sizes.toSorted((a, b) => a - b)[sizes.length >> 1];
  // A sample beside a pole is large, and so is its noise.
  const weights = sizes.map((size) => Math.min(1, typical / size));
  const order = samples.map((_, i) => i).sort((a, b) => samples[a].x - samples[b].x);
  const isLeft = (_: number, rank: number) => rank % LEFT_EVERY === 1;
  const [height, count] = [samples[0].columns[0].length / 2, samples[0].columns.length];
  const right = order
    .filter((sample, rank) => !isLeft(sample, rank))
    .flatMap((sample) => samples[sample].columns.map((values, column) => ({ sample, column, values })));

  // The rows of [M, F(μ)].
  const rows = order.filter(isLeft).flatMap((left) =>
    Array.from({ length: height }, (_, i) => {
      const { x, columns } = samples[left];
      const row = new Float64Array(2 * (right.length + count));
      const scale = weights[left] / typical;
      right.forEach(({ sample, column, values }, j) => {
        const [re, im] = [columns[column][2 * i], columns[column][2 * i + 1]];
        const from = samples[sample].x;
        const [riseRe, riseIm] = [(re - values[2 * i]) / (x - from), (im - values[2 * i + 1]) / (x - from)];
        row[2 * j] = scale * weights[sample] * (re + from * riseRe + SHIFT * riseIm);
        row[2 * j + 1] = scale * weights[sample] * (im + from * riseIm - SHIFT * riseRe);
      });
      columns.forEach((values, j) =>
        row.set([scale * values[2 * i], scale * values[2 * i + 1]], 2 * (right.length + j)),
      );
      return row;
    }),
  );
  const pivots = reduce(rows, right.length, noise);
  const rank = pivots.length;
  const novelty = pivots[Math.min(right.length, rows.length) - count]?.size ?? 0;
  if (!rank) return { poles: [], novelty };

  // Real forms [[re, -im], [im, re]] of H = M⁻¹F(μ), and of the matrix whose eigenvalues give the poles.
  const inputs = new Matrix(2 * rank, count);
  const matrix = new Matrix(2 * rank, 2 * rank);
  pivots.forEach(({ row, column: own }, i) => {
    const [c, d] = [row[2 * own], row[2 * own + 1]];
    for (let j = 0; j < count; j++) {
      const [a, b] = [row[2 * (right.length + j)], row[2 * (right.length + j) + 1]];
      inputs.set(i, j, (a * c + b * d) / (c * c + d * d)).set(rank + i, j, (b * c - a * d) / (c * c + d * d));
    }
    pivots.forEach((pivot, j) => {
      const { sample, column } = right[pivot.column];
      const input = scaled(complex(inputs.get(i, column), inputs.get(rank + i, column)), weights[sample]);
      const { re, im } = over(minus(complex(i === j ? 1 : 0), input), complex(samples[sample].x, -SHIFT));
      matrix
        .set(i, j, re)
        .set(rank + i, rank + j, re)
        .set(rank + i, j, im)
        .set(i, rank + j, -im);
    });
  });
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(matrix);
  const shares = solve(vectors, inputs);

  // Columns j and j + 1 are the real and imaginary parts of (y, -iy) for a pole, and of (y, iy) for a mirror image,
  // which so gets no strength.
  const poles = imaginaryEigenvalues.flatMap((imaginary, j): Pole[] => {
    if (imaginary <= 0) return [];
    const residue = new Float64Array(2 * height);
    const terms = pivots.map((pivot, i) => {
      const { sample, column, values } = right[pivot.column];
      const re = (weights[sample] * (vectors.get(i, j) - vectors.get(rank + i, j + 1))) / 2;
      const im = (weights[sample] * (vectors.get(i, j + 1) + vectors.get(rank + i, j))) / 2;
      addScaled(residue, { re, im }, values);
      return { sample, column, factor: { re, im } };
    });
    const offset = over(ONE, complex(realEigenvalues[j], imaginary));
    const share = Math.hypot(...shares.getRow(j), ...shares.getRow(j + 1));
    return [
      {
        at: complex(offset.re, offset.im + SHIFT),
        strength: (norm(residue) * share * modulus(offset)) / typical,
        terms,
      },
    ];
  });
  return { poles, novelty };
}
