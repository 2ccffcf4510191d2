// One task of a job array. It never opens the history: SQLite's locks cannot be trusted between machines.
import { InputError } from '../../../src-core/base/errors';
import { FailureError } from '../../contracts/failure';
import type { Launch } from '../../contracts/messages';
import type { Budget } from '../../contracts/tasks';
import { defaultBudget } from '../../solver/budget';
import { Lanes, mayMend } from '../lanes';
import { readManifest, readTask } from './bundle';
import { createResultWriter, isFinal, readLines, type Line } from './results';

/** Of the job's memory; the rest is for Node.js itself. */
const MEMORY_SHARE = 0.8;

/** What Slurm has granted, which may be far less than the machine has. */
export function grantedBudget(env = process.env): Budget {
  const usual = defaultBudget();
  const threads = Number(env.SLURM_CPUS_PER_TASK) || usual.threads;
  const mebibytes = Number(env.SLURM_MEM_PER_NODE) || Number(env.SLURM_MEM_PER_CPU) * threads;
  return { threads, memoryBytes: mebibytes ? Math.floor(MEMORY_SHARE * mebibytes * 2 ** 20) : usual.memoryBytes };
}

/** Solves the task's rows that no earlier try has ended. */
export async function runTask(
  folder: string,
  task: number,
  { launch, budget, onLine }: { launch: Launch; budget: Budget; onLine(line: Line): void },
): Promise<void> {
  const { definition, tasks } = readManifest(folder);
  if (task >= tasks.length) throw new InputError(`${folder} has ${tasks.length} tasks, numbered from 0.`);
  const ended = await readLines(folder, task);
  const batches = readTask(folder, task).map((rows) => rows.filter(({ key }) => !isFinal(ended.get(key))));
  const write = createResultWriter(folder, task);
  const lanes = new Lanes({ launch, budget, symmetry: definition.symmetry });
  try {
    await lanes.solve(
      batches.filter((rows) => rows.length > 0),
      {
        load: ({ problem }) => problem,
        onAnswer({ key }, answer) {
          const line: Line =
            'failure' in answer
              ? { key, error: new FailureError(answer.failure).message, retry: mayMend(answer) }
              : { key, result: answer.result, memoryBytes: budget.memoryBytes };
          write([line]);
          onLine(line);
        },
      },
    );
  } finally {
    lanes.close();
  }
}
