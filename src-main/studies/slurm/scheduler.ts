// Slurm's own commands. They are run without a shell, so a name is only ever an argument.
import { execFile } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '../../../src-core/base/errors';
import type { Resources } from './bundle';

export class NoSlurmError extends InputError {}

/** One call of sbatch: task `offset + i` runs as index i of the array. */
export interface TaskArray {
  offset: number;
  indices: number[];
}

/** These would hide tasks from squeue, make sbatch wait, or pass an enclosing job's memory on to the tasks. */
const MISLEADING_VARIABLES = /^(SQUEUE_|SBATCH_WAIT$|SLURM_MEM_PER_)/;

async function slurm(command: string, args: string[], cwd?: string): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !MISLEADING_VARIABLES.test(name)));
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    if (code === 'ENOENT')
      throw new NoSlurmError(
        `Slurm's ${command} is not on PATH. Run this on the cluster's login node, or use --bundle and carry the folder there.`,
      );
    const reason = (stderr || message)
      .replace(/^\w+: error: /gm, '')
      .trim()
      .replaceAll('\n', '; ');
    if (/invalid|not available|can not be satisfied|violates/i.test(reason))
      throw new InputError(
        `Slurm refused the job: ${reason}. Check --partition, --account, --time, --threads and --memory.`,
      );
    throw new Error(`${command} failed: ${reason}`, { cause: error });
  }
}

/** Indices must be below MaxArraySize; some sites limit their number too. */
export async function arrayLimit(): Promise<number> {
  const config = await slurm('scontrol', ['show', 'config']);
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /\bmax_array_tasks=(\d+)/].map((pattern) => pattern.exec(config)?.[1]);
  const limit = Math.min(Number(limits[0] ?? 1001), Number(limits[1] ?? Infinity));
  if (limit > 0) return limit;
  throw new InputError('This cluster has job arrays turned off (MaxArraySize is 0). Run "ringwave study" in one job.');
}

/** @param tasks rising */
export function splitIntoArrays(tasks: number[], limit: number): TaskArray[] {
  const arrays: TaskArray[] = [];
  for (const task of tasks) {
    const last = arrays.at(-1);
    if (last && task - last.offset < limit) last.indices.push(task - last.offset);
    else arrays.push({ offset: task - (task % limit), indices: [task % limit] });
  }
  return arrays;
}

/** 0, 1, 2, 5 as "0-2,5". */
export function formatIndices(indices: number[]): string {
  const ranges: [number, number][] = [];
  for (const index of indices) {
    const last = ranges.at(-1);
    if (last?.[1] === index - 1) last[1] = index;
    else ranges.push([index, index]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join();
}

/**
 * Gives the job's id.
 * @param after jobs that must end first: a throttle holds within one array only
 */
export async function submitArray(
  folder: string,
  name: string,
  { offset, indices }: TaskArray,
  { partition, account, time, throttle, threads = 1, memory }: Resources,
  after: string[],
): Promise<string> {
  if (realpathSync(folder).includes('\\'))
    throw new InputError(`Slurm cannot write logs to a path with a backslash in it. Rename or move ${folder}.`);
  const flags = {
    'job-name': name.replace(/\p{Cc}/gu, ' ').slice(0, 100),
    array: formatIndices(indices) + (throttle ? `%${throttle}` : ''),
    // Slurm expands % in the folder's own path too.
    output: join(realpathSync(folder).replaceAll('%', '%%'), 'logs', '%A_%a.out'),
    // A task that is requeued keeps its name, and would wipe out the log of its first try.
    'open-mode': 'append',
    nodes: 1,
    ntasks: 1,
    'cpus-per-task': threads,
    mem: memory && `${Math.ceil(memory * 1024)}M`,
    dependency: after.length > 0 && `afterany:${after.join(':')}`,
    ...{ partition, account, time },
  };
  const args = Object.entries(flags).flatMap(([flag, value]) => (value ? [`--${flag}=${value}`] : []));
  const reply = await slurm('sbatch', ['--parsable', ...args, 'job.sh', String(offset), process.execPath], folder);
  const id = /^(\d+)(;.*)?$/m.exec(reply)?.[1];
  if (!id) throw new Error(`sbatch gave no job id: ${reply.trim()}`);
  return id;
}

export interface QueuedTask {
  job: string;
  index: number;
  running: boolean;
}

/** This user's array tasks that have not ended. */
export async function queuedTasks(): Promise<QueuedTask[]> {
  const user = `--user=${userInfo().uid}`;
  const lines = await slurm('squeue', ['--noheader', '--array', '--all', user, '--format=%F %K %T']);
  return [...lines.matchAll(/^(\d+) (\d+) (\w+)/gm)].map(([, job, index, state]) => ({
    job,
    index: Number(index),
    running: state !== 'PENDING',
  }));
}
