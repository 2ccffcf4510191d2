// Solves batches side by side. Each is offered first to one of many small engines; what they decline, or cannot finish,
// goes on to fewer and larger ones, and at last to one engine with all the threads and memory.
import type { Progress } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import type { Launch } from '../contracts/messages';
import type { Budget, RowAnswer } from '../contracts/tasks';
import { failureOf } from '../platform/failure-of';
import { SolverProcess } from '../solver/process';

/** What a process takes before it solves anything, and the least that is worth giving it besides. */
const PROCESS_BYTES = 2 ** 27;
const LEAST_BYTES = 2 ** 28;
/** Each tier has this many times fewer engines than the one before. */
const NARROWING = 4;
/** A longer batch takes a small engine only while there is other work for the rest of them. */
const SHORT_SECONDS = 1.5;
/** An engine starts from its last resolution, so it takes up to this many neighbouring batches at a time. */
const STRETCH = 8;

export interface LaneOptions {
  launch: Launch;
  budget: Budget;
  symmetry: boolean;
  signal?: AbortSignal;
  /** Of a long solve that has the machine to itself. */
  onProgress?(progress: Progress): void;
}

export interface Work<Row> {
  load(row: Row): Case | Promise<Case>;
  onAnswer(row: Row, answer: RowAnswer): void;
}

/** More memory, or another try, might mend it. */
export const mayMend = (answer: RowAnswer) =>
  'failure' in answer
    ? answer.failure.code !== 'input' || /memory/.test(answer.failure.message)
    : !answer.result.converged && answer.result.warnings.some((warning) => /memory/.test(warning));

/** The number of engines in each tier. */
export function tierSizes({ threads, memoryBytes }: Budget): number[] {
  const sizes = [Math.max(1, Math.min(threads, Math.floor(memoryBytes / (PROCESS_BYTES + LEAST_BYTES))))];
  while (sizes[0] > 1) sizes.unshift(Math.ceil(sizes[0] / NARROWING));
  return sizes.reverse();
}

export class Lanes {
  private readonly tiers: SolverProcess[][];
  /** The tier whose processes are alive. The others' are ended, since WebAssembly never gives memory back. */
  private live?: SolverProcess[];

  constructor(private readonly options: LaneOptions) {
    const { launch, budget } = options;
    this.tiers = tierSizes(budget).map((size) => {
      const memoryBytes = size === 1 ? budget.memoryBytes : Math.floor(budget.memoryBytes / size) - PROCESS_BYTES;
      const share = { threads: Math.floor(budget.threads / size), memoryBytes };
      return Array.from({ length: size }, () => new SolverProcess(launch, 'study', share));
    });
  }

  /** Answers every row once. Rejects only when it is cancelled, or an answer cannot be stored. */
  async solve<Row>(batches: Row[][], work: Work<Row>): Promise<void> {
    for (const tier of this.tiers) {
      const isTooWide = tier !== this.live && tier.length > 1 && batches.length <= Math.ceil(tier.length / NARROWING);
      if (batches.length === 0 || isTooWide) continue;
      if (tier !== this.live) for (const lane of this.live ?? []) lane.stop();
      this.live = tier;
      batches = await this.solveOn(tier, batches, work);
    }
  }

  close(): void {
    for (const lane of this.tiers.flat()) lane.close();
  }

  /** Gives what is left for the next tier. */
  private async solveOn<Row>(tier: SolverProcess[], batches: Row[][], work: Work<Row>): Promise<Row[][]> {
    const left: Row[][] = batches.map(() => []);
    let next = 0;
    const serve = async (lane: SolverProcess) => {
      while (next < batches.length) {
        const start = next;
        const end = (next += Math.min(STRETCH, Math.ceil((batches.length - next) / (4 * tier.length))));
        for (let index = start; index < end; index++) {
          const patience = index + tier.length < batches.length ? Infinity : SHORT_SECONDS;
          left[index] = await this.solveBatch(lane, batches[index], work, tier.length > 1 ? patience : undefined);
        }
      }
    };
    await Promise.all(tier.map(serve));
    return left.filter((rows) => rows.length > 0);
  }

  /** Gives the rows left unanswered; without `patience` there are none. A process that dies is tried once more. */
  private async solveBatch<Row>(
    lane: SolverProcess,
    rows: Row[],
    work: Work<Row>,
    patience?: number,
    isRetry = false,
  ): Promise<Row[]> {
    const { symmetry, signal, onProgress } = this.options;
    const isLast = patience === undefined;
    const watch = { signal, onProgress: isLast ? onProgress : undefined };
    const open = new Set(rows);
    try {
      const problems = await Promise.all(rows.map(work.load));
      for (let count = 0; count < rows.length; count++) {
        const reply = await (count === 0
          ? lane.call('firstRow', { problems, symmetry, patience }, watch)
          : lane.call('nextRow', undefined, watch));
        if (!reply && isLast) throw new Error('The solver gave no answer for this row.');
        if (!reply) break;
        const { index, ...answer } = reply;
        if (!isLast && mayMend(answer)) continue;
        open.delete(rows[index]);
        work.onAnswer(rows[index], answer);
      }
    } catch (error) {
      const failure = failureOf(error);
      if (failure.code === 'cancelled' || failure.code === 'storage') throw error;
      if (!isLast) return [...open];
      if (!isRetry) return this.solveBatch(lane, [...open], work, patience, true);
      for (const row of open) work.onAnswer(row, { failure });
      return [];
    }
    return [...open];
  }
}
