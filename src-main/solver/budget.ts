import { availableParallelism, totalmem } from 'node:os';
import type { Budget } from '../contracts/tasks';
import { withinCeiling } from './ceiling';

const GIB = 2 ** 30;
export const MOST_THREADS = 256;
/** Of the machine's memory; the rest is for the system and the window. */
const MEMORY_SHARE = 0.7;

export function defaultBudget(): Budget {
  // A container or a Slurm job may be allowed less than the machine has.
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return { threads: availableParallelism(), memoryBytes: Math.floor(MEMORY_SHARE * memory) };
}

/** @param given.memory GiB */
export function budgetOf({ threads, memory }: { threads?: number; memory?: number }): Budget {
  const usual = defaultBudget();
  return usable({
    threads: threads ?? usual.threads,
    memoryBytes: memory ? Math.ceil(memory * GIB) : usual.memoryBytes,
  });
}

/**
 * A run that fell short is stored with its memory, and tried again only with more, so that must be what it really had.
 * The threads stay: a study shares them out among several processes.
 */
export const usable = (budget: Budget): Budget => ({ ...budget, memoryBytes: withinCeiling(budget).memoryBytes });
