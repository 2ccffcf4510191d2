import { addMultiple, type ComplexTuple, projectOut } from './vectors';

/** Orthonormal complex vectors of one length. */
export interface KrylovBasis {
  readonly size: number;
  append(vector: Float64Array): void;
  /** Removes from w its parts along the basis, and adds them to `coefficients`. */
  projectOut(w: Float64Array, coefficients: Float64Array): void;
  /** sum += Σ weightⱼ vectorⱼ */
  addCombination(weights: readonly ComplexTuple[], sum: Float64Array): void;
  release(): void;
}

export class PlainBasis implements KrylovBasis {
  private vectors: Float64Array[] = [];

  get size(): number {
    return this.vectors.length;
  }

  append(vector: Float64Array): void {
    this.vectors.push(vector);
  }

  projectOut(w: Float64Array, coefficients: Float64Array): void {
    projectOut(this.vectors, w, coefficients);
  }

  addCombination(weights: readonly ComplexTuple[], sum: Float64Array): void {
    weights.forEach((weight, j) => addMultiple(sum, weight, this.vectors[j]));
  }

  release(): void {
    this.vectors = [];
  }
}
