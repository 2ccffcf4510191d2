// Chooses how a system is solved, from the counts of work.ts: which diagonal blocks are factored, and how many rows are
// stored. A prediction and the solve itself both ask here.
import { type Budget, WORTH_STARTING } from '../engine';
import type { Cost } from '../operator';
import { plannedKind } from './kinds';
import { type DenseOrders, highestOrder, type Outline, type Preconditioning } from './outline';
import { countWork, type Work } from './work';

/** A factor and its scratch must fit in one heap. */
const LARGEST_FACTOR_BYTES = 3.5e9;
/** Stored rows may fill the memory up to this share; the rest is a margin for the counts' error. */
const USABLE_SHARE = 0.9;
/** Blocks that a system can do without are factored if that takes less than these shares of the other stages together. */
const WORTH_OF_ITERATING = 0.5;
const WORTH_OF_ASSEMBLY = 0.1;

export interface Way extends Preconditioning {
  /** Bytes that the budget leaves for stored rows. */
  storageRoom: number;
  cost: Cost;
}

/** No dense blocks; the travelling waves in them; all harmonics in them. */
function denseCandidates({ bodies, revolution, trapped, travellingWaves, rightSides = 1 }: Outline): DenseOrders[] {
  const candidates: DenseOrders[] = [[]];
  if (revolution) return candidates;
  const all = bodies.map(highestOrder);
  if (trapped && travellingWaves) candidates.push(all.map((top, body) => Math.min(top, travellingWaves[body])));
  if (trapped || rightSides > 1) candidates.push(all);
  return candidates;
}

function factoringPays({ wellConditioned }: Outline, work: Work): boolean {
  if (wellConditioned && work.solves === 1) return false;
  return work.factoringSeconds < WORTH_OF_ITERATING * work.iteratingSeconds + WORTH_OF_ASSEMBLY * work.assemblySeconds;
}

/** Its seconds are infinite if its dense blocks cannot be had. */
function wayWith(outline: Outline, denseOrders: DenseOrders, work: Work, budget: Budget, firstKind: boolean): Way {
  const { assemblySeconds, iteratingSeconds, storedBytes, blockBytes, largestDenseBytes } = work;
  const hasDense = largestDenseBytes > 0;
  const baseBytes = work.baseBytes(assemblySeconds + iteratingSeconds < WORTH_STARTING ? 1 : budget.threads);
  const rowsFit = baseBytes + blockBytes + storedBytes < budget.memoryBytes;
  const affordable = baseBytes + 2 * blockBytes < budget.memoryBytes;
  const worthwhile = firstKind || !rowsFit || hasDense || factoringPays(outline, work);
  const preconditioned = outline.revolution || (affordable && worthwhile);
  const fixedBytes = baseBytes + (preconditioned ? blockBytes : 0);
  const storageRoom = USABLE_SHARE * budget.memoryBytes - fixedBytes;
  const recomputedShare = storedBytes && Math.max(0, 1 - Math.max(0, storageRoom) / storedBytes);
  const assemblies = 1 + work.iterations * work.solves * recomputedShare;
  const seconds = assemblySeconds * assemblies + (preconditioned ? work.factoringSeconds : 0) + iteratingSeconds;
  const isFeasible = !hasDense || (preconditioned && largestDenseBytes < LARGEST_FACTOR_BYTES);
  const cost = { seconds: isFeasible ? seconds : Infinity, bytes: fixedBytes + storedBytes, fixedBytes };
  return { preconditioned, denseOrders, storageRoom, cost };
}

/**
 * The quickest way that the budget allows, for an outline that has only its usable reflections.
 * @param firstKind a first-kind equation needs its preconditioner whatever that costs
 */
export function chooseWay(outline: Outline, budget: Budget, firstKind = false): Way {
  const operators = outline.interactions.map((each) => plannedKind(outline, each).cost(outline, each));
  return denseCandidates(outline)
    .map((orders) => wayWith(outline, orders, countWork(outline, operators, orders, budget.threads), budget, firstKind))
    .reduce((a, b) => (b.cost.seconds < a.cost.seconds ? b : a));
}
