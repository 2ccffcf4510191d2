// Counts the work of solving a system with given dense blocks. It chooses nothing: way.ts does.
import { NODES } from '../../discretization/rings/panels';
import type { OperatorCost } from '../operator';
import { FACTORING, ITERATING, ITERATIONS, MEMORY } from './fitted';
import { COMPLEX_BYTES } from './operator-work';
import {
  type DenseOrders,
  entriesOf,
  halvesOf,
  holdsEveryHarmonic,
  mirrorClassesOf,
  type Outline,
  ringsByOrder,
  sumOver,
} from './outline';

/** Seconds are on one thread. */
export interface Work {
  assemblySeconds: number;
  /** With every row stored. */
  storedBytes: number;
  factoringSeconds: number;
  /** Of the diagonal blocks, their factors, and the scratch that composes them. */
  blockBytes: number;
  /** Of the largest dense factor with its scratch; 0 if there is none. */
  largestDenseBytes: number;
  /** For each of `solves`, the right sides that GMRES is run for. */
  iterations: number;
  solves: number;
  iteratingSeconds: number;
  /** What the process holds besides rows and blocks, with so many threads at work. */
  baseBytes(threads: number): number;
}

/** Composing a regularized block takes so many more matrices of its size. */
const SCRATCH_MATRICES = 4;

export const unknownCount = ({ bodies, unknowns }: Pick<Outline, 'bodies' | 'unknowns'>): number =>
  sumOver(unknowns, (body) => entriesOf(bodies[body]));

/** The sizes of the matrices that are factored: the dense blocks, and one for each order above them. */
function factorSizes({ bodies, interactions, unknowns, revolution }: Outline, denseOrders: DenseOrders) {
  const groups = revolution ? [unknowns] : bodies.map((_, body) => unknowns.filter((each) => each === body));
  const dense: number[] = [];
  const harmonic: number[] = [];
  groups.forEach((group, body) => {
    const counts = group.map((each) => ringsByOrder(bodies[each]));
    const sizes = Array.from({ length: Math.max(0, ...counts.map(({ length }) => length)) }, (_, order) =>
      sumOver(counts, (own) => own[order] ?? 0),
    );
    const low = sizes.splice(0, (denseOrders[body] ?? -1) + 1);
    harmonic.push(...sizes);
    const own = interactions.find(({ target, source }) => target === body && source === body);
    if (!own || !low.length) return;
    const classes = mirrorClassesOf(own) * halvesOf(own);
    // Every order but 0 has a cosine and a sine.
    dense.push(...new Array<number>(classes).fill((2 * sumOver(low, (size) => size) - low[0]) / classes));
  });
  return { dense, harmonic };
}

function factorSeconds(size: number, regularized: boolean): number {
  const flops = regularized ? FACTORING.regularizedFlopsPerCubedOrder : FACTORING.flopsPerCubedOrder;
  const entrySeconds = regularized ? FACTORING.regularizedSecondsPerEntry : FACTORING.secondsPerEntry;
  return size ** 3 * flops * FACTORING.secondsPerFlop + size ** 2 * entrySeconds;
}

function iterationCount(outline: Outline, hasDense: boolean, isWhole: boolean): number {
  const { bodies, interactions, revolution, efolds, trapped = 0 } = outline;
  if (revolution || (isWhole && bodies.length === 1)) return ITERATIONS.whenExact;
  const classes = bodies.length > 1 ? 1 : mirrorClassesOf(interactions[0]);
  const forTrapped = hasDense ? ITERATIONS.perFactoredWave * trapped : trapped / classes;
  return ITERATIONS.least + ITERATIONS.perEfold * efolds + forTrapped;
}

/** A thread holds a ring's rows on one panel twice for each kernel sum, and twice more while it packs them. */
function rowBytes({ bodies, revolution }: Outline, kernelSums: number): number {
  const widest = revolution ? 0 : Math.max(...bodies.flatMap((body) => body.ringPoints));
  return COMPLEX_BYTES * NODES * widest ** 2 * (2 * kernelSums + 2);
}

/** @param operators the cost of each interaction */
export function countWork(
  outline: Outline,
  operators: OperatorCost[],
  denseOrders: DenseOrders,
  threads: number,
): Work {
  const { bodies, interactions, revolution, rightSides = 1 } = outline;
  const unknowns = unknownCount(outline);
  const kernelSums = Math.max(...interactions.map((interaction) => interaction.kernelSums.length));
  const regularized = interactions.some((each) => each.kernelSums.some(({ columns }) => columns === 'static'));
  const isWhole = denseOrders.length > 0 && bodies.every((grid, body) => holdsEveryHarmonic(grid, denseOrders[body]));
  const storedBytes = sumOver(operators, (cost) => cost.storedBytes);

  const { dense, harmonic } = factorSizes(outline, denseOrders);
  const sizes = [...dense, ...harmonic];
  const secondsFor = (own: number[]) => sumOver(own, (size) => factorSeconds(size, regularized));
  // Threads beyond the number of dense blocks stand idle.
  const factoringSeconds = secondsFor(harmonic) + secondsFor(dense) * Math.max(1, threads / (dense.length || 1));
  const factorBytes = sumOver(sizes, (size) => COMPLEX_BYTES * size ** 2);
  const scratchMatrices = regularized ? SCRATCH_MATRICES : 0;
  const blockBytes =
    sumOver(operators, (cost) => cost.blockBytes) +
    factorBytes +
    sumOver(dense, (size) => (isWhole ? COMPLEX_BYTES : COMPLEX_BYTES / 2) * kernelSums * size ** 2) +
    COMPLEX_BYTES * scratchMatrices * Math.max(0, ...sizes) ** 2 * threads;

  const iterations = iterationCount(outline, dense.length > 0, isWhole);
  // The size of a basis for the right sides, as far as the grid tells.
  const solves = Math.min(rightSides, Math.sqrt(unknowns));
  const { secondsPerByte, secondsPerUnknown, regularizedReads } = ITERATING;
  const productBytes = revolution ? 2 * blockBytes : storedBytes * (regularized ? regularizedReads : 1) + factorBytes;
  // One thread adds and orthogonalizes vectors, while the others wait.
  const serialSeconds = unknowns * (secondsPerUnknown + COMPLEX_BYTES * iterations * secondsPerByte) * threads;
  const vectorBytes = COMPLEX_BYTES * unknowns * (iterations + MEMORY.workVectors);
  return {
    assemblySeconds: sumOver(operators, (cost) => cost.seconds),
    storedBytes,
    factoringSeconds,
    blockBytes,
    largestDenseBytes: COMPLEX_BYTES * (1 + scratchMatrices) * Math.max(0, ...dense) ** 2,
    iterations,
    solves,
    iteratingSeconds: iterations * solves * (productBytes * secondsPerByte + serialSeconds),
    baseBytes: (working) =>
      MEMORY.processBytes + (MEMORY.threadBytes + rowBytes(outline, kernelSums)) * working + vectorBytes,
  };
}
