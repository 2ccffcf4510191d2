// The shipped rules serve every tolerance, so the solver here is built with only those of degree 4.
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it, onTestFinished, vi } from 'vitest';
import shipped from '../../resources/generated/log-rules.json';
import { parseCase } from '../../src-core/case/parse';
import * as installation from '../../src-main/platform/installation';
import { runCase } from '../../src-main/service/runner';
import { Database } from '../../src-main/store/database';
import { readRules } from '../../src-main/store/rules';
import { expectSphereResult, scratchFolder, SPHERE } from '../support/hosts';

const FEW_RULES = shipped.filter(({ degree }) => degree === 4);
const BUDGET = { threads: 2, memoryBytes: 2 ** 30 };

/** The hot loops, and a worker's entry that has the few rules. */
async function buildWorker() {
  const folder = scratchFolder();
  const few = () => ({ contents: JSON.stringify(FEW_RULES), loader: 'json' });
  await build({
    entryPoints: [join(installation.ROOT, 'src-core', 'analyses', 'worker.ts')],
    outdir: folder,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    plugins: [{ name: 'few rules', setup: ({ onLoad }) => onLoad({ filter: /log-rules\.json$/ }, few) }],
  });
  writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }');
  for (const name of ['kernels.wasm', 'kernels-relaxed.wasm'])
    copyFileSync(join(installation.BACKEND_FOLDER, name), join(folder, name));
  return folder;
}

/** The solver as a new process has it: with no rule of an earlier one. It assembles on both threads. */
async function startSolver(folder) {
  vi.resetModules();
  vi.doMock('../../resources/generated/log-rules.json', () => ({ default: FEW_RULES }));
  vi.doMock('../../src-main/platform/installation', () => ({ ...installation, BACKEND_FOLDER: folder }));
  vi.doMock('../../src-core/numerics/log-rule-generator', { spy: true });
  const { generateLogRules } = await import('../../src-core/numerics/log-rule-generator');
  generateLogRules.mockClear();
  const { Engine } = await import('../../src-core/operators/engine');
  const threadsFor = vi.spyOn(Engine.prototype, 'threadsFor').mockReturnValue(BUDGET.threads);
  onTestFinished(() => threadsFor.mock.contexts[0]?.close());
  const { createTasks } = await import('../../src-main/hosts/solver/tasks');
  const tasks = createTasks(BUDGET);
  await tasks.countThreads();
  return { solve: tasks.solve, generateLogRules };
}

it('stores a rule that a solve had to generate, and a later solver reads it', async () => {
  const folder = await buildWorker();
  const database = new Database(scratchFolder(), expect.unreachable);
  const settings = { database, memoryBytes: BUDGET.memoryBytes, symmetry: true, warn: expect.unreachable };
  const solveAnew = async (wavenumber) => {
    const { solve, generateLogRules } = await startSolver(folder);
    const { run } = await runCase(parseCase({ ...SPHERE, wavenumber, tolerance: 1e-6 }), solve, settings);
    expectSphereResult(run.result, wavenumber);
    const stored = await database.use(readRules);
    return { generated: generateLogRules.mock.results.flatMap(({ value }) => value), stored };
  };

  const first = await solveAnew(2);
  expect(first.generated[0].degree).toBeGreaterThan(4);
  expect(first.stored).toEqual([...FEW_RULES, ...first.generated]);

  const later = await solveAnew(2.001);
  expect(later.generated).toEqual([]);
  expect(later.stored).toEqual(first.stored);
});
