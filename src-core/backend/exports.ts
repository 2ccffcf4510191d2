// What assembly/index.ts exports. Pointers are byte offsets into the heap; they pass 2³¹, so divide them, never shift.
import type { RingLoops } from './rings/exports';

interface BaseLoops {
  /** First byte that the host may allocate. */
  heapBase(): number;
  /** 2(a·b + c) + 2(c - 2a·b) */
  probeMultiplyAdd(a: number, b: number, c: number): number;
  /** The build adds these three. The globals take `globalBytes` at the pointer. */
  globalBytes(): number;
  saveGlobals(pointer: number): void;
  restoreGlobals(pointer: number): void;
}

/** Complex matrices: row-major, re and im interleaved, strides in complex elements. Outputs must not overlap inputs. */
interface MatrixLoops {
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
  /** The same with `x` as pairs: see layout.ts. */
  multiplyPairs(matrix: number, rows: number, columns: number, x: number, y: number): void;
  squaredNorm(vector: number, count: number): number;
  /** Removes from w its parts along the orthonormal rows of `basis` (vectors × count); adds them to `coefficients`. */
  projectOut(count: number, vectors: number, basis: number, w: number, coefficients: number): void;
}

interface LuLoops {
  /** P A = L U in place; `pivots` takes n 32-bit integers. Returns 0, or 1 + the index of a zero or non-finite pivot. */
  factorLu(n: number, a: number, pivots: number): number;
  /** Replaces x by A⁻¹ x, given the output of `factorLu`. */
  solveLu(n: number, a: number, pivots: number, x: number): void;
}

type LayerSum = (
  sources: number,
  pairs: number,
  k: number,
  alpha: number,
  at: number,
  count: number,
  out: number,
) => void;

interface SumLoops {
  farFieldSums: LayerSum;
  potentialSums: LayerSum;
  addKernelLine(
    fixed: number,
    running: number,
    pairs: number,
    k: number,
    alpha: number,
    factors: number,
    out: number,
  ): void;
}

export interface Loops extends BaseLoops, MatrixLoops, LuLoops, SumLoops, RingLoops {}
