// The solver's side of a study: a batch of rows with one matrix, handed back one at a time.
import type { Progress, Result } from '../../../src-core/case/result';
import * as analyses from '../../../src-core/analyses';
import type { Budget, BatchRequest, RowAnswer, RowTasks } from '../../contracts/tasks';
import { failureOf } from '../../platform/failure-of';

/** The field of a row that would take longer than this to solve again is worth keeping. */
const COSTLY_SECONDS = 2;
/** Refinement may take this many times the predicted memory. */
const MEMORY_MARGIN = 1.5;

const isCostly = ({ prediction }: Result | Progress) => prediction.seconds > COSTLY_SECONDS;

export function createRowTasks(engine: () => Promise<analyses.Engine>, budget: Budget): RowTasks {
  let answers: AsyncGenerator<{ index: number } & RowAnswer> | undefined;
  let listener: ((progress: Progress) => void) | undefined;

  async function* solveBatch({ problems, symmetry }: BatchRequest) {
    const options = { symmetry, onProgress: (progress: Progress) => listener?.(progress) };
    for await (const row of analyses.solveTogether(await engine(), problems, options)) {
      const { index } = row;
      if ('error' in row) yield { index, failure: failureOf(row.error) };
      else yield { index, result: row.result, ...(isCostly(row.result) && { solution: row.solution }) };
    }
  }

  function suits({ problems: [first], symmetry, patience }: BatchRequest): boolean {
    if (patience === undefined) return true;
    try {
      const { seconds, bytes } = analyses.predict(first, { ...budget, symmetry });
      return seconds <= patience && MEMORY_MARGIN * bytes <= budget.memoryBytes;
    } catch {
      return false;
    }
  }

  async function nextRow(_: undefined, onProgress?: (progress: Progress) => void) {
    // Only a long solve has anyone watching.
    listener = (progress) => void (isCostly(progress) && onProgress?.(progress));
    const next = await answers?.next();
    return next && !next.done ? next.value : null;
  }

  return {
    async firstRow(request, onProgress) {
      await answers?.return(undefined);
      answers = suits(request) ? solveBatch(request) : undefined;
      return nextRow(undefined, onProgress);
    },
    nextRow,
  };
}
