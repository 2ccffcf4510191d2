// A study's folder, carried to a machine that has only Node.js and back.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatIndices, splitIntoArrays } from '../../src-main/studies/slurm/scheduler';
import { grantedBudget } from '../../src-main/studies/slurm/task';
import { commandLine, expectSphereResult, scratchFolder } from '../support/hosts';
import { sphereStudy } from '../support/studies';

it.skipIf(process.platform === 'win32')(
  'runs elsewhere, mends a torn line, and comes back into the history',
  async () => {
    const cli = commandLine();
    const study = cli.write(sphereStudy({ wavenumber: [0.5, 1, 1.5, 2] }));
    const made = await cli.json('study', study, '--bundle', '--tasks', '2');
    expect(made.document.tasks.map(({ state }) => state)).toEqual(['unsubmitted', 'unsubmitted']);

    const away = join(scratchFolder(), 'on the cluster');
    cpSync(join(cli.folder, 'case.slurm'), away, { recursive: true });
    const env = { ...process.env, RINGWAVE_NODE: process.execPath, RINGWAVE_HOME: join(away, 'home') };
    const there = (...args) => spawnSync('sh', ['ringwave', ...args], { cwd: away, env, encoding: 'utf8' });
    const runTask = (task) => JSON.parse(there('task', '.', task, '--json', '--threads', '1').stdout).ended;
    expect(runTask('0')).toBe(2);
    const results = join(away, 'results', readdirSync(join(away, 'results'))[0]);
    truncateSync(results, readFileSync(results).length - 20);
    const partial = await cli.json('collect', away, '--no-history');
    expect([partial.status, partial.stderr]).toEqual([3, expect.stringContaining('3 rows have not ended')]);
    expect([runTask('0'), runTask('1')]).toEqual([1, 2]);
    expect(there('collect', '.', '--out', 'report.pdf')).toMatchObject({ status: 0, stderr: 'Wrote report.pdf\n' });
    expect(readdirSync(away)).not.toContain('home');

    const { status, document } = await cli.json('collect', away);
    expect([status, document.rows.length]).toEqual([0, 4]);
    for (const { values, result } of document.rows) expectSphereResult(result, values.wavenumber);
    expect((await cli.json('study', study)).document.rows.map(({ cached }) => cached)).toEqual(Array(4).fill(true));
  },
);

it('leaves alone a folder that holds other files, and says so when there is no Slurm', async () => {
  const cli = commandLine();
  const study = cli.write(sphereStudy({ wavenumber: [1] }));
  writeFileSync(join(cli.folder, 'job.sh'), 'mine');
  const occupied = await cli.run('study', study, '--bundle', '--folder', '.');
  const absent = await cli.start(['study', study, '--slurm'], { PATH: cli.folder }).ended;
  expect([occupied, absent]).toMatchObject([
    { status: 2, stderr: expect.stringContaining('holds other files') },
    { status: 2, stderr: expect.stringContaining('--bundle') },
  ]);
  expect(readdirSync(cli.folder).sort()).toEqual(['case.json', 'job.sh']);
});

it('submits each task once, with every index below MaxArraySize', () => {
  const tasks = fc.uniqueArray(fc.nat(60)).map((numbers) => numbers.sort((a, b) => a - b));
  const expand = (run) => {
    const [first, last = first] = run.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, step) => first + step);
  };
  const property = fc.property(tasks, fc.integer({ min: 1, max: 30 }), (wanted, limit) => {
    const arrays = splitIntoArrays(wanted, limit);
    const indices = arrays.map((array) => formatIndices(array.indices).split(',').flatMap(expand));
    expect(indices.flatMap((own, array) => own.map((index) => arrays[array].offset + index))).toEqual(wanted);
    expect(Math.max(...indices.flat())).toBeLessThan(limit);
  });
  fc.assert(property, { seed: 7 });
});

it('keeps within what Slurm has granted', () => {
  const { threads, memoryBytes } = grantedBudget({ SLURM_CPUS_PER_TASK: '3', SLURM_MEM_PER_CPU: '1000' });
  expect([threads, memoryBytes / 2 ** 20]).toEqual([3, 2400]);
});
