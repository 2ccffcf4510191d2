import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Database } from '../../src-main/store/database';
import { listStudies } from '../../src-main/store/studies';
import { commandLine, eventually, expectSphereResult, SPHERE } from '../support/hosts';
import { expectSameRows, sphereStudy } from '../support/studies';

const cachedCount = (rows) => rows.filter(({ cached }) => cached).length;

it('solves every row, goes on past a failed one, and solves only new rows the next time', async () => {
  const cli = commandLine();
  const first = await cli.json('study', cli.write({ ...SPHERE, sweep: { wavenumber: [-1, 0.5, 1] } }));
  expect(first.status).toBe(3);
  const [failed, ...solved] = first.document.rows;
  expect(failed).toEqual({ values: { wavenumber: -1 }, error: expect.stringContaining('wavenumber') });
  expect(solved.map(Object.keys)).toEqual(Array(2).fill(['values', 'result']));

  const longer = cli.write({ ...SPHERE, sweep: { wavenumber: { from: 0.5, to: 1.5, step: 0.5 } } });
  const { status, document } = await cli.json('study', longer);
  expect(status).toBe(0);
  expect(document.rows.map(({ cached }) => cached)).toEqual([true, true, undefined]);
  for (const { values, result } of document.rows) expectSphereResult(result, values.wavenumber);
  expect((await cli.run('study', longer, '--out', 'rows.csv')).stdout).toContain('3 of 3 rows converged');
  expect(cli.read('rows.csv').trim().split('\n')).toHaveLength(4);
});

it('goes on after being killed, and ends with every row once', async () => {
  const cli = commandLine();
  const study = cli.write(sphereStudy({ wavenumber: { from: 0.02, to: 3, step: 0.02 } }));
  let told = 0;
  for (const [signal, delay] of [
    ['SIGKILL', 0],
    ['SIGINT', 30],
    ['SIGKILL', 105],
  ]) {
    const { child, output, ended } = cli.start(['study', study, '--threads', '1']);
    await eventually(() => expect(output.stderr).toMatch(/^\[\d+\/150\]/m));
    setTimeout(() => child.kill(signal), delay);
    const { stderr, signal: cause } = await ended;
    expect([cause, stderr]).toEqual([signal, expect.not.stringMatching(/Error|Warning/)]);
    told = Number([...stderr.matchAll(/^\[(\d+)/gm)].at(-1)[1]);
  }
  const { status, document } = await cli.json('study', study);
  expect([status, document.rows.length]).toEqual([0, 150]);
  // A row that was reported is never lost.
  expect(cachedCount(document.rows)).toBeGreaterThanOrEqual(told);
  expectSameRows(document.rows, (await cli.json('study', study, '--no-history')).document.rows);
  expect(await new Database(cli.home, expect.unreachable).use(listStudies)).toMatchObject([{ rows: 150, ended: 150 }]);
});

it.skipIf(process.platform === 'win32')('gives every row when the history cannot grow, and goes on later', async () => {
  const cli = commandLine();
  await cli.run('study', cli.write(sphereStudy({ wavenumber: [0.5, 1] })));
  const study = cli.write(sphereStudy({ wavenumber: { from: 0.1, to: 3, step: 0.1 } }));
  // No file may grow past the history's present size, in blocks of 512 bytes.
  const limit = `ulimit -f ${statSync(join(cli.home, 'history.sqlite')).size / 512}; exec "$@"`;
  const full = await cli.start(['study', study, '--json'], {}, ['sh', '-c', limit, 'sh']).ended;
  expect(full.status).toBe(0);
  expect(full.stderr.match(/^Warning.*/gm)).toEqual([expect.stringMatching(/has room.*rows are not kept/)]);

  const { stderr, document } = await cli.json('study', study);
  expect(stderr).not.toContain('Warning');
  expect(cachedCount(document.rows)).toBeGreaterThanOrEqual(2);
  expect(cachedCount(document.rows)).toBeLessThan(30);
  expectSameRows(document.rows, JSON.parse(full.stdout).rows);
});
