import { availableParallelism, totalmem } from 'node:os';

const GIB = 2 ** 30;
export const MOST_THREADS = 256;
/** Of the machine's memory; the rest is for the system and the window. */
const MEMORY_SHARE = 0.7;

export interface Budget {
  threads: number;
  memoryBytes: number;
}

export function defaultBudget(): Budget {
  // A container or a Slurm job may be allowed less than the machine has.
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return { threads: availableParallelism(), memoryBytes: Math.floor(MEMORY_SHARE * memory) };
}

/** @param given.memory GiB */
export function budgetOf({ threads, memory }: { threads?: number; memory?: number }): Budget {
  const usual = defaultBudget();
  return { threads: threads ?? usual.threads, memoryBytes: memory ? Math.ceil(memory * GIB) : usual.memoryBytes };
}
