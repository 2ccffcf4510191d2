// Solved reports for the export tests, and the readers that share no code with the writers.
import { execFile, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parseCase } from '../../../src-core/case/parse';
import { messageOf } from '../../../src-main/contracts/failure';
import { cellsOf, studyAxes } from '../../../src-core/case/study';
import { renderExport, writeExport } from '../../../src-main/reports';
import { createTasks } from '../../../src-main/hosts/solver/tasks';
import { finishStudy } from '../../../src-main/studies/finished';
import { caseAt, defineStudy } from '../../../src-main/studies/plan';
import { scratchFolder } from '../../support/hosts';
import { scatteringSphere } from '../../support/sphere-series';

export const tasks = createTasks({ threads: 1, memoryBytes: 2 ** 30 });
const solve = (problem) => tasks.solve({ problem, symmetry: true, rules: [] });

export const FORMULA = '=1+1';
export const MARKUP = '<script>alert("x")</script> & <!-- --> ]]>';

export const HARD_SPHERE = {
  name: FORMULA,
  description: MARKUP,
  wavenumber: 2,
  bodies: [{ name: MARKUP, shape: { type: 'sphere', radius: 1 }, boundary: { type: 'hard' } }],
  sources: [{ type: 'plane', direction: [0, 0, 1] }],
  outputs: {
    farField: { directions: [[1, 0, 0]] },
    points: [
      [0, 0, 2],
      [0, 0, 0.5],
    ],
  },
};

export const exactSphere = (wavenumber = HARD_SPHERE.wavenumber) =>
  scatteringSphere(wavenumber, { radius: 1, type: 'hard' }, { type: 'plane', direction: [0, 0, 1] });

export const strengthOf = ({ re, im }) => 20 * Math.log10(Math.hypot(re, im));

export async function runReport(input) {
  const problem = parseCase(input);
  const { result, solution } = await solve(problem);
  return { kind: 'solve' as const, name: problem.name ?? 'Run', problem, solution, document: result };
}

/** @param resultOf stands in for the solver, and leaves a row unsolved by giving nothing */
export async function studyReport(study, resultOf?) {
  const [definition, axes] = [await defineStudy(study, true), studyAxes(study)];
  const ended = [];
  for (const cell of cellsOf(axes)) {
    try {
      const result = resultOf ? resultOf(cell) : (await solve(await caseAt(definition, axes, cell))).result;
      if (result) ended.push({ cell, key: '', result });
    } catch (error) {
      ended.push({ cell, error: messageOf(error) });
    }
  }
  return { kind: 'study' as const, ...(await finishStudy(definition, axes, ended, { solve })) };
}

export const textOf = async (extension, report, views = tasks) =>
  String((await renderExport(`out${extension}`, report, views)).files.at(-1).content);

export async function written(name, report, folder = scratchFolder()) {
  const path = join(folder, name);
  return { folder, path, ...(await writeExport(path, report, tasks)) };
}

export const output = async (command, ...args) =>
  (await promisify(execFile)(command, args, { maxBuffer: 2 ** 28 })).stdout;

const succeeds = (command, ...args) => spawnSync(command, args).status === 0;
export const hasCommand = (name) => succeeds('sh', '-c', `command -v ${name}`);
/** Debian's packages belong to its own Python, which need not be the first on the path. */
export const pythonWith = (module) =>
  ['/usr/bin/python3', 'python3'].find((python) =>
    succeeds(python, '-c', `import importlib.util, sys; sys.exit(not importlib.util.find_spec('${module}'))`),
  );
