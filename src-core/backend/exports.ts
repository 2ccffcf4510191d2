// What assembly/index.ts exports. Pointers are byte offsets into the heap; they pass 2³¹, so divide them, never shift.

interface BaseKernels {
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
  squaredNorm(vector: number, count: number): number;
  /** Removes from w its parts along the orthonormal rows of `basis` (vectors × count); adds them to `coefficients`. */
  projectOut(count: number, vectors: number, basis: number, w: number, coefficients: number): void;
}

export interface LuKernels {
  /** P A = L U in place; `pivots` takes n 32-bit integers. Returns 0, or 1 + the index of a zero or non-finite pivot. */
  factorLu(n: number, a: number, pivots: number): number;
  /** Replaces x by A⁻¹ x, given the output of `factorLu`. */
  solveLu(n: number, a: number, pivots: number, x: number): void;
}

/** Ring integrals. The `select` calls set the state that `addPanelRows` and `ringGap` read; see assembly/ for each. */
export interface RingKernels {
  workspaceBytes(): number;
  setWorkspace(pointer: number): void;
  selectSurface(
    breaks: number,
    coefficients: number,
    pieces: number,
    terms: number,
    harmonics: number,
    torus: boolean,
  ): void;
  selectAccuracy(
    logAccuracy: number,
    largestWavenumber: number,
    windowedWavenumber: number,
    shapeHarmonics: number,
    rounding: number,
  ): void;
  selectWindow(order: number, width: number): void;
  selectDensity(highestHarmonic: number, undampedHarmonic: number): void;
  selectKernel(terms: number, termCount: number, kernelSums: number): void;
  selectRings(origin: number, count: number, offsets: number, weights: number, closeBelow: number): void;
  selectInterpolation(nodes: number, centre: number, halfLength: number): void;
  addPanelRows(
    targets: number,
    count: number,
    harmonics: number,
    rows: number,
    kernelSumBytes: number,
    moments: number,
  ): void;
  takeShortfalls(): number;
  ringGap(t: number, targets: number, count: number, offSurface: boolean): number;
  lastBend(): number;
}

export interface SegmentKernels {
  copyImageRow(from: number, to: number, harmonics: number, turn: number, mirror: number): void;
  foldSegments(
    a: number,
    b: number,
    rows: number,
    harmonics: number,
    turn: number,
    mirror: number,
    middle: boolean,
  ): void;
  scaleSegments(segments: number, count: number, factors: number): void;
  transformSegments(segments: number, count: number): void;
  selectPacking(threshold: number, singleBelow: number, quantum: number): void;
  packBlock(
    block: number,
    rows: number,
    harmonics: number,
    factors: number,
    firstRow: number,
    firstColumn: number,
    diagonal: number,
    cursors: number,
  ): void;
  layOutPairs(pairs: number, columns: number, singles: number, plain: number): void;
  multiplyPairs(matrix: number, rows: number, columns: number, x: number, y: number): void;
  multiplyDoubles(records: number, bytes: number, x: number, y: number): void;
  multiplyShorts(records: number, bytes: number, quantum: number, x: number, y: number): void;
  multiplySingles(records: number, bytes: number, x: number, y: number): void;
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

export interface SumKernels {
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

export interface Kernels extends BaseKernels, MatrixKernels, LuKernels, RingKernels, SegmentKernels, SumKernels {}
