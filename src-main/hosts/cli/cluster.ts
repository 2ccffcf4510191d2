import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../../../src-core/base/errors';
import { describeAddressLimit, IS_ADDRESS_LIMITED } from '../../../src-core/backend/host';
import { studyAxes } from '../../../src-core/case/study';
import { formatJson } from '../../formats/format-json';
import { budgetOf, usable } from '../../solver/budget';
import { launchNodeChild } from '../../solver/node-launch';
import { readManifest, type Resources } from '../../studies/slurm/bundle';
import { collectRows } from '../../studies/slurm/collect';
import { bundleStatus, isQueued, submitMissing, type BundleStatus, type TaskState } from '../../studies/slurm/jobs';
import { prepareBundle } from '../../studies/slurm/prepare';
import { arrayLimit } from '../../studies/slurm/scheduler';
import { grantedBudget, runTask } from '../../studies/slurm/task';
import { type ClusterOptions, EXIT, type Options } from './options';
import * as format from './format';
import { historyAccess } from './history-access';
import { checkOutputs } from './output';
import { deliverStudy, readStudyFile } from './study';
import { print, tell } from './terminal';

/** A scheduler is shared, so it is asked more and more seldom. */
const POLL_MILLISECONDS = { first: 500, last: 30_000, growth: 1.2 };
const LISTED_TASKS = 10;
const STATES: TaskState[] = ['done', 'running', 'pending', 'lost', 'unsubmitted'];

/** As one word for a shell, in the commands that are suggested. */
const word = (text: string) => (/^[\w./][\w./-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

function resourcesOf({ partition, account, time, throttle }: ClusterOptions, { threads, memory }: Options): Resources {
  return { partition, account, time, throttle, threads, memory };
}

function refuseOutputs({ out }: Options): void {
  if (out)
    throw new InputError('there are no results to write yet. Give it to "ringwave collect", or add --wait.', '--out');
}

const counted = (count: number, noun: string) => `${format.count(count)} ${noun}${count === 1 ? '' : 's'}`;

const tally = (counts: [string, number][]) =>
  counts.flatMap(([name, count]) => (count > 0 ? [`${format.count(count)} ${name}`] : [])).join(', ') || 'none';

function countsOf({ rows: { total, ...rows }, tasks }: BundleStatus): string[] {
  const inState = (state: TaskState) => tasks.filter((task) => task.state === state).length;
  return [
    `${counted(total, 'row')}: ${tally(Object.entries(rows))}`,
    `${counted(tasks.length, 'task')}: ${tally(STATES.map((state) => [state, inState(state)]))}`,
  ];
}

function statusSummary(folder: string, status: BundleStatus): string {
  const lost = status.tasks.filter(({ state }) => state === 'lost');
  const details = lost.slice(0, LISTED_TASKS).map(({ task, rows, ended, job }) => {
    const log = join(folder, 'logs', `${job}.out`);
    return `Task ${task} (job ${job}) stopped after ${ended} of ${rows} rows${existsSync(log) ? `; see ${log}` : ''}`;
  });
  const isIdle = lost.length > 0 || status.tasks.some(({ state }) => state === 'unsubmitted');
  const command = isIdle ? 'submit' : status.tasks.some(isQueued) ? 'status' : 'collect';
  const unseen = lost.length > 0 && !status.queueSeen;
  return format.paragraphs([status.name], countsOf(status), unseen ? [] : details, [
    ...(unseen ? ['There is no Slurm here to ask, so tasks called lost may still be running on the cluster.'] : []),
    `Next${command === 'submit' ? ', on the cluster' : ''}: ringwave ${command} ${word(folder)}`,
  ]);
}

export async function statusCommand(folder: string, options: Options): Promise<number> {
  refuseOutputs(options);
  const status = await bundleStatus(folder, readManifest(folder));
  print(options.json ? formatJson({ folder, ...status }) : statusSummary(folder, status));
  return EXIT.done;
}

export async function collectCommand(folder: string, options: Options): Promise<number> {
  checkOutputs(options, 'study', join(folder, 'study.json'));
  const manifest = readManifest(folder);
  const { definition, problem } = manifest;
  const history = historyAccess(options);
  const rows = await collectRows(folder, manifest, history);
  const axes = studyAxes(definition.study);
  const missing = manifest.rows.length - rows.length;
  if (missing > 0) history.warn(`${format.count(missing)} rows have not ended. See "ringwave status ${word(folder)}".`);
  if (axes.some(({ adaptive }) => adaptive))
    history.warn(
      'These are the rows of the first grid. Run the study without --slurm to add the adaptive ones to them.',
    );
  return deliverStudy({ definition, axes, rows, problem }, history, options);
}

export async function submitCommand(folder: string, own: ClusterOptions, options: Options): Promise<number> {
  if (own.wait) checkOutputs(options, 'study', join(folder, 'study.json'));
  else refuseOutputs(options);
  const manifest = readManifest(folder);
  const jobs = await submitMissing(folder, manifest, resourcesOf(own, options));
  for (const { id, indices } of jobs) tell(`Submitted job ${id}, with ${counted(indices.length, 'task')}.`);
  if (jobs.length === 0) tell('Nothing to submit: every task is finished or in the queue.');
  if (!own.wait) return statusCommand(folder, options);

  const { first, last, growth } = POLL_MILLISECONDS;
  for (let pause = first, told = ''; ; pause = Math.min(last, growth * pause)) {
    const status = await bundleStatus(folder, manifest);
    const line = countsOf(status).join('; ');
    if (line !== told) tell((told = line));
    // The budget was the tasks', not this machine's.
    if (!status.tasks.some(isQueued))
      return collectCommand(folder, { ...options, threads: undefined, memory: undefined });
    await setTimeout(pause);
  }
}

/** `study` with any of its cluster options. */
export async function clusterStudyCommand(path: string, own: ClusterOptions, options: Options): Promise<number> {
  if (!own.slurm && !own.bundle)
    throw new InputError(
      'this option is for a cluster. Add --slurm or --bundle, or leave it out.',
      `--${Object.keys(own)[0]}`,
    );
  if (own.wait) checkOutputs(options, 'study', path);
  else refuseOutputs(options);
  const definition = await readStudyFile(path, options);
  // Before anything is written, in case there is no Slurm.
  if (own.slurm) await arrayLimit();
  const { dir, name } = parse(path);
  const folder = own.folder ?? join(dir, `${name}.slurm`);
  const history = { ...historyAccess(options), memoryBytes: budgetOf(options).memoryBytes };
  await prepareBundle(definition, folder, { ...resourcesOf(own, options), tasks: own.tasks }, history);
  if (own.slurm) return submitCommand(folder, own, options);
  tell(`Wrote ${folder}. Copy it to the cluster, and run "sh ringwave submit ." in it there.`);
  return statusCommand(folder, options);
}

export async function taskCommand(folder: string, task: number, options: Options): Promise<number> {
  refuseOutputs(options);
  const granted = grantedBudget();
  const memoryBytes = options.memory ? budgetOf(options).memoryBytes : granted.memoryBytes;
  const budget = usable({ threads: options.threads ?? granted.threads, memoryBytes });
  const limit = IS_ADDRESS_LIMITED ? `, within ${describeAddressLimit()}` : '';
  tell(`Task ${task}, with ${counted(budget.threads, 'thread')} and ${format.bytes(budget.memoryBytes)}${limit}.`);
  const counts = { ended: 0, unmet: 0 };
  await runTask(folder, task, {
    launch: launchNodeChild,
    budget,
    onLine(line) {
      counts.ended++;
      if ('error' in line || !line.result.converged) counts.unmet++;
      if ('error' in line) tell(`Row ${counts.ended} FAILED: ${line.error}`);
      else
        tell(
          `Row ${counts.ended}: ${format.frequency(line.result.frequency)}, error ${format.error(line.result.errorEstimate)}`,
        );
    },
  });
  if (options.json) print(formatJson(counts));
  return counts.unmet > 0 ? EXIT.unconverged : EXIT.done;
}
