// A bundle is a folder that holds all that a study needs on a cluster, and all that it brings back:
//   study.json  the study and its rows       tasks/N.json.gz  the cases of task N      program/  Ringwave itself
//   jobs.json   what was submitted           results/         one file for each try    logs/     Slurm's output
import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '../../../src-core/base/errors';
import type { Case } from '../../../src-core/case/schema';
import { messageOf, storageError } from '../../contracts/failure';
import type { Definition, PlannedRow } from '../../contracts/records';
import { BACKEND_FOLDER, ROOT } from '../../platform/installation';
import { writeWhole } from '../../platform/write-whole';

export const BUNDLE_FORMAT = 1;

/** What sbatch is asked for. `memory` is in GiB. */
export interface Resources {
  partition?: string;
  account?: string;
  time?: string;
  throttle?: number;
  threads?: number;
  memory?: number;
}

export interface Manifest {
  format: number;
  definition: Definition;
  /** The first valid row's case. */
  problem: Case;
  rows: PlannedRow[];
  /** The keys that each task answers. */
  tasks: string[][];
  resources: Resources;
}

export interface TaskRow {
  key: string;
  problem: Case;
}

/** These two hold no text of the user's: all that varies reaches them as arguments. */
const SCRIPTS = {
  'job.sh': `#!/bin/sh
# One task of the study. Arguments: the number of the array's first task, and Node.js.
exec "\${RINGWAVE_NODE:-$2}" program/dist/cli.js task . "$(($1 + SLURM_ARRAY_TASK_ID))"
`,
  ringwave: `#!/bin/sh
# The copy of Ringwave in this folder. It needs Node.js 20.19 or later, and nothing else.
exec "\${RINGWAVE_NODE:-node}" "$(dirname "$0")/program/dist/cli.js" --no-history "$@"
`,
};

/** The built files that the entries lead to. A copy keeps one solver under all tasks, whatever is installed meanwhile. */
function programFiles(): string[] {
  const assets = readdirSync(join(BACKEND_FOLDER, 'assets')).map((name) => `assets/${name}`);
  const plain = ['kernels.wasm', 'kernels-relaxed.wasm', 'fingerprint.txt', 'chunks/data.trie', ...assets].map((name) =>
    join(BACKEND_FOLDER, name),
  );
  const scripts = new Set(['cli.js', 'solver.js', 'worker.js'].map((name) => join(BACKEND_FOLDER, name)));
  for (const path of scripts) {
    // The bundler may break a line within a string.
    const text = readFileSync(path, 'utf8').replaceAll('\\\n', '');
    for (const [, name] of text.matchAll(/"(\.\.?\/[\w./-]+\.js)"/g))
      if (existsSync(resolve(dirname(path), name))) scripts.add(resolve(dirname(path), name));
  }
  return [join(ROOT, 'package.json'), ...plain, ...scripts];
}

export const isBundle = (folder: string): boolean =>
  existsSync(join(folder, 'study.json')) && existsSync(join(folder, 'job.sh'));

/** Makes the folder, or takes over one that is empty or holds only a bundle whose writing was cut short. */
export async function beginBundle(folder: string): Promise<void> {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`the folder ${folder} cannot be made (${messageOf(error)}). Choose another.`, '--folder');
  }
  const names = readdirSync(folder);
  const isCutShort = names.includes('job.sh') && readFileSync(join(folder, 'job.sh'), 'utf8') === SCRIPTS['job.sh'];
  if (names.length > 0 && !isCutShort)
    throw new InputError(`${folder} holds other files. Name a new or empty folder.`, '--folder');
  for (const [name, text] of Object.entries(SCRIPTS)) await writeWhole(join(folder, name), text);
  try {
    for (const name of Object.keys(SCRIPTS)) chmodSync(join(folder, name), 0o755);
    for (const name of ['tasks', 'results', 'logs']) mkdirSync(join(folder, name), { recursive: true });
    for (const path of programFiles()) {
      const copy = join(folder, 'program', relative(ROOT, path));
      mkdirSync(dirname(copy), { recursive: true });
      copyFileSync(path, copy);
    }
  } catch (error) {
    throw storageError(`${folder} could not be written: ${messageOf(error)}. Choose another folder, or make room.`);
  }
}

const taskPath = (folder: string, task: number) => join(folder, 'tasks', `${task}.json.gz`);

/** Bodies, which may be large fitted surfaces, are written once each. */
export async function writeTask(folder: string, task: number, batches: TaskRow[][]): Promise<void> {
  const bodies = new Map<string, number>();
  const numberOf = (text: string) => bodies.get(text) ?? bodies.set(text, bodies.size).size - 1;
  const packed = batches.map((rows) =>
    rows.map(({ key, problem }) => ({
      key,
      problem: { ...problem, bodies: numberOf(JSON.stringify(problem.bodies)) },
    })),
  );
  await writeWhole(taskPath(folder, task), gzipSync(JSON.stringify({ bodies: [...bodies.keys()], batches: packed })));
}

export function readTask(folder: string, task: number): TaskRow[][] {
  const path = taskPath(folder, task);
  try {
    const packed: {
      bodies: string[];
      batches: { key: string; problem: Omit<Case, 'bodies'> & { bodies: number } }[][];
    } = JSON.parse(gunzipSync(readFileSync(path)).toString());
    const bodies = packed.bodies.map((text): Case['bodies'] => JSON.parse(text));
    return packed.batches.map((rows) =>
      rows.map(({ key, problem }) => ({ key, problem: { ...problem, bodies: bodies[problem.bodies] } })),
    );
  } catch (error) {
    throw new InputError(`${path} cannot be read (${messageOf(error)}). Copy the whole folder again.`);
  }
}

/** Written last: a folder with it is complete. */
export const writeManifest = (folder: string, manifest: Manifest) =>
  writeWhole(join(folder, 'study.json'), JSON.stringify(manifest));

export function readManifest(folder: string): Manifest {
  if (!isBundle(folder))
    throw new InputError(
      `${folder} is not a study's folder. Name one made by "ringwave study" with --slurm or --bundle.`,
    );
  let manifest: Partial<Manifest> | null = null;
  try {
    manifest = JSON.parse(readFileSync(join(folder, 'study.json'), 'utf8'));
  } catch {
    // Refused below.
  }
  if (Number(manifest?.format) > BUNDLE_FORMAT)
    throw new InputError(
      `${folder} was made by a later version of Ringwave. Update Ringwave, or run the folder's own.`,
    );
  if (!manifest?.definition || !Array.isArray(manifest.rows) || !Array.isArray(manifest.tasks))
    throw new InputError(`${join(folder, 'study.json')} is damaged. Copy it again from where the folder was made.`);
  return manifest as Manifest;
}
