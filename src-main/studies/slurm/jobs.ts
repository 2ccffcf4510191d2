// Where each task of a bundle stands, and the submission of those that are neither finished nor in the queue.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isChecked } from '../../contracts/records';
import { writeWhole } from '../../platform/write-whole';
import type { Manifest, Resources } from './bundle';
import { isFinal, readLines, type Line } from './results';
import { arrayLimit, NoSlurmError, queuedTasks, splitIntoArrays, submitArray, type TaskArray } from './scheduler';

type Job = TaskArray & { id: string };

interface Submissions {
  /** As last given. */
  resources?: Resources;
  jobs: Job[];
}

export type TaskState = 'done' | 'running' | 'pending' | 'lost' | 'unsubmitted';

export interface BundleStatus {
  name: string;
  rows: { total: number; converged: number; unconverged: number; failed: number; missing: number };
  /** `job` is Slurm's name for the task's last try, and so names its log. */
  tasks: { task: number; state: TaskState; rows: number; ended: number; job?: string }[];
  /** false where there is no Slurm to ask: tasks called lost may then be running elsewhere. */
  queueSeen: boolean;
}

const jobsPath = (folder: string) => join(folder, 'jobs.json');

function readSubmissions(folder: string): Submissions {
  if (!existsSync(jobsPath(folder))) return { jobs: [] };
  try {
    const { resources, jobs }: Submissions = JSON.parse(readFileSync(jobsPath(folder), 'utf8'));
    return { resources, jobs: jobs.filter(({ indices }) => Array.isArray(indices)) };
  } catch {
    // At worst, a task that is still in the queue runs twice.
    return { jobs: [] };
  }
}

function countRows({ rows }: Manifest, lines: Map<string, Line>): BundleStatus['rows'] {
  const counts = { total: rows.length, converged: 0, unconverged: 0, failed: 0, missing: 0 };
  for (const row of rows) {
    const line = isChecked(row) ? lines.get(row.key) : row;
    counts[!line ? 'missing' : 'error' in line ? 'failed' : line.result.converged ? 'converged' : 'unconverged']++;
  }
  return counts;
}

export async function bundleStatus(folder: string, manifest: Manifest): Promise<BundleStatus> {
  const { jobs } = readSubmissions(folder);
  // The queue first: a task that ends in between is then seen as done, not as lost.
  const queue = await (jobs.length > 0 ? queuedTasks() : Promise.resolve([])).catch((error) => {
    if (!(error instanceof NoSlurmError)) throw error;
  });
  const lines = await readLines(folder);
  const isRunning = new Map(queue?.map(({ job, index, running }) => [`${job}_${index}`, running]));
  const lastTries = new Map(jobs.flatMap(({ id, offset, indices }) => indices.map((i) => [offset + i, `${id}_${i}`])));
  const tasks = manifest.tasks.map((keys, task) => {
    const ended = keys.filter((key) => isFinal(lines.get(key))).length;
    const job = lastTries.get(task);
    const queued = job && isRunning.has(job) && (isRunning.get(job) ? 'running' : 'pending');
    const state: TaskState = ended === keys.length ? 'done' : queued || (job ? 'lost' : 'unsubmitted');
    return { task, state, rows: keys.length, ended, job };
  });
  return { name: manifest.definition.name, rows: countRows(manifest, lines), tasks, queueSeen: Boolean(queue) };
}

export const isQueued = ({ state }: BundleStatus['tasks'][number]): boolean =>
  state === 'running' || state === 'pending';

/** Gives the new jobs. `changes` replace the resources asked for before. */
export async function submitMissing(folder: string, manifest: Manifest, changes: Resources): Promise<Job[]> {
  const { tasks } = await bundleStatus(folder, manifest);
  const wanted = tasks.filter(({ state }) => state === 'lost' || state === 'unsubmitted').map(({ task }) => task);
  if (wanted.length === 0) return [];
  const { jobs: earlier, resources: last = manifest.resources } = readSubmissions(folder);
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const resources: Resources = { ...last, ...Object.fromEntries(given) };
  let after = [...new Set(tasks.filter(isQueued).flatMap(({ job }) => job?.split('_')[0] ?? []))];
  const jobs: Job[] = [];
  // Some ways of copying leave empty folders out, and Slurm drops a job whose log it cannot open.
  mkdirSync(join(folder, 'logs'), { recursive: true });
  for (const array of splitIntoArrays(wanted, await arrayLimit())) {
    const id = await submitArray(folder, manifest.definition.name, array, resources, resources.throttle ? after : []);
    jobs.push({ id, ...array });
    after = [id];
    await writeWhole(jobsPath(folder), JSON.stringify({ resources, jobs: [...earlier, ...jobs] }));
  }
  return jobs;
}
