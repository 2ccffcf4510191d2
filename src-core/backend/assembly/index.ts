import { madd, nmadd, splat, sumLanes } from './simd';

/** First byte that the host may allocate. */
export function heapBase(): usize {
  return __heap_base;
}

/** 2(a·b + c) + 2(c - 2a·b): shows whether the engine orders the relaxed operands as the standard does. */
export function probeMultiplyAdd(a: f64, b: f64, c: f64): f64 {
  return sumLanes(madd(splat(a), splat(b), splat(c))) + sumLanes(nmadd(splat(2 * a), splat(b), splat(c)));
}

export { projectOut, squaredNorm } from './gram-schmidt';
export { factorLu, solveLu } from './lu';
export { multiplyAdd, multiplyVector } from './matrix';
export { farFieldSums, potentialSums } from './layer-sums';
export { selectKernel } from './kernel-sums';
export { selectWindow } from './lossy-radial';
export { addPanelRows, selectInterpolation } from './panel-rows';
export { lastBend, ringGap } from './ring-gap';
export { selectAccuracy, selectDensity, takeShortfalls } from './ring-order';
export { copyImageRow, multiplyDoubles, multiplyShorts, multiplySingles } from './segments';
export { addKernelLine } from './kernel-line';
export { foldSegments, multiplyPairs, layOutPairs, scaleSegments } from './segments';
export { packBlock, selectPacking, transformSegments } from './packing';
export { selectRings } from './source-rings';
export { selectSurface } from './surface';
export { setWorkspace, workspaceBytes } from './workspace';
