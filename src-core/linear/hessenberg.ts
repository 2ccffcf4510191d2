import { addMultiple, type ComplexTuple, norm } from './vectors';

/** The Givens rotation [conj(c) s; -s c], with s real. */
interface Rotation {
  cosine: ComplexTuple;
  sine: number;
}

/** Rotates the complex entries `row` and `row + 1`. */
function rotate({ cosine: [re, im], sine }: Rotation, x: Float64Array | number[], row: number): void {
  const i = 2 * row;
  const upperRe = x[i];
  const upperIm = x[i + 1];
  const lowerRe = x[i + 2];
  const lowerIm = x[i + 3];
  x[i] = re * upperRe + im * upperIm + sine * lowerRe;
  x[i + 1] = re * upperIm - im * upperRe + sine * lowerIm;
  x[i + 2] = re * lowerRe - im * lowerIm - sine * upperRe;
  x[i + 3] = re * lowerIm + im * lowerRe - sine * upperIm;
}

/** min |e₁ - H y| for a complex Hessenberg matrix with a real subdiagonal, which grows a column at a time. */
export class HessenbergLeastSquares {
  private readonly rotations: Rotation[] = [];
  /** Columns of the triangular factor, whose diagonal is real. */
  private readonly columns: Float64Array[] = [];
  private readonly rightSide = [1, 0];

  get residual(): number {
    return Math.hypot(...this.rightSide.slice(-2));
  }

  /** Takes over column k, of k + 2 entries. Refuses, with false, one that is not finite or depends on the others. */
  append(column: Float64Array): boolean {
    const k = this.columns.length;
    this.rotations.forEach((rotation, row) => rotate(rotation, column, row));
    const [re, im, below] = column.subarray(2 * k);
    const diagonal = Math.hypot(re, im, below);
    if (!(diagonal > Number.EPSILON * norm(column))) return false;
    const rotation: Rotation = { cosine: [re / diagonal, im / diagonal], sine: below / diagonal };
    column[2 * k] = diagonal;
    this.columns.push(column);
    this.rotations.push(rotation);
    this.rightSide.push(0, 0);
    rotate(rotation, this.rightSide, k);
    return true;
  }

  /** The minimizer, times `scale`. */
  solve(scale: number): ComplexTuple[] {
    const remainder = Float64Array.from(this.rightSide);
    const y: ComplexTuple[] = [];
    for (let k = this.columns.length - 1; k >= 0; k--) {
      const column = this.columns[k];
      const re = remainder[2 * k] / column[2 * k];
      const im = remainder[2 * k + 1] / column[2 * k];
      addMultiple(remainder.subarray(0, 2 * k), [-re, -im], column);
      y.push([re * scale, im * scale]);
    }
    return y.reverse();
  }
}
