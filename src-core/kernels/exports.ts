// What assembly/index.ts exports. Pointers are byte offsets into the heap; they pass 2³¹, so divide them, never shift.

export interface BaseKernels {
  readonly memory: WebAssembly.Memory;
  /** First byte that the host may allocate. */
  heapBase(): number;
  /** 2(a·b + c) + 2(c - 2a·b) */
  probeMultiplyAdd(a: number, b: number, c: number): number;
}

/** Complex matrices: row-major, re and im interleaved, strides in complex elements. Outputs must not overlap inputs. */
export interface MatrixKernels {
  /** C += sign·A·B, where A is rows × inner and B is inner × columns. */
  multiplyAdd(
    rows: number,
    columns: number,
    inner: number,
    a: number,
    aStride: number,
    b: number,
    bStride: number,
    c: number,
    cStride: number,
    sign: number,
  ): void;
  /** y = A x */
  multiplyVector(rows: number, columns: number, a: number, aStride: number, x: number, y: number): void;
  /** Removes from w its parts along the orthonormal rows of `basis` (vectors × count); adds them to `coefficients`. */
  projectOut(count: number, vectors: number, basis: number, w: number, coefficients: number): void;
}

export interface LuKernels {
  /** P A = L U in place; `pivots` takes n 32-bit integers. Returns 0, or 1 + the index of a zero or non-finite pivot. */
  factorLu(n: number, a: number, pivots: number): number;
  /** Replaces x by A⁻¹ x, given the output of `factorLu`. */
  solveLu(n: number, a: number, pivots: number, x: number): void;
}

export interface Kernels extends BaseKernels, MatrixKernels, LuKernels {}
