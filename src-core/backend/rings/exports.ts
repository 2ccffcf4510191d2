// What assembly/rings/index.ts exports.

/** Ring integrals. The `select` calls set the state that `addPanelRows` and `ringGap` read; only quadrature.ts makes them. */
interface IntegralLoops {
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

interface TileLoops {
  copyImageRow(from: number, to: number, harmonics: number, turn: number, mirror: number): void;
  foldTiles(a: number, b: number, rows: number, harmonics: number, turn: number, mirror: number, middle: boolean): void;
  scaleTiles(tiles: number, count: number, factors: number): void;
  transformTiles(tiles: number, count: number): void;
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
  multiplyDoubles(records: number, bytes: number, x: number, y: number): void;
  multiplyShorts(records: number, bytes: number, quantum: number, x: number, y: number): void;
  multiplySingles(records: number, bytes: number, x: number, y: number): void;
}

export interface RingLoops extends IntegralLoops, TileLoops {}
