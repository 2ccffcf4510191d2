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
export { addKernelLine } from './kernel-line';
export { farFieldSums, potentialSums } from './layer-sums';
export { factorLu, solveLu } from './lu';
export { multiplyAdd, multiplyPairs, multiplyVector } from './matrix';
export * from './rings/index';
