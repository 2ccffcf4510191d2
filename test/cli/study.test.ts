import { expect, it } from 'vitest';
import { commandLine, expectSphereResult, SPHERE } from '../support/hosts';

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
  expect((await cli.run('study', longer)).stdout).toContain('3 of 3 rows converged');
});
