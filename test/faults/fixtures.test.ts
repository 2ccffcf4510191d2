// Files that version 0.1 wrote. Every later version must open them.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../../src-main/platform/installation';
import { startService } from '../service/start';
import { commandLine, expectNear, expectSphereResult, scratchFolder, sphereSeries } from '../support/hosts';

const fixture = (name) => join(ROOT, 'test', 'fixtures', name);

it('solves the case, whose sphere is a fitted surface in centimetres', async () => {
  const { document } = await commandLine().json('solve', fixture('case-0.1.json'));
  expectSphereResult(document);
  expectNear(document.points[0], sphereSeries().pressure([2, 0, 0]), 1e-3);
});

it('runs the study', async () => {
  const { rows } = (await commandLine().json('study', fixture('study-0.1.json'), '--threads', '1')).document;
  expect(rows.map(({ values }) => values.wavenumber)).toEqual([1.5, 2]);
  for (const { values, result } of rows) expectSphereResult(result, values.wavenumber);
});

it("reopens the history's run and study, and evaluates a new field from the stored densities", async () => {
  const folder = scratchFolder();
  copyFileSync(fixture('history-0.1.sqlite'), join(folder, 'history.sqlite'));
  const { call } = startService(folder);

  const { runs } = await call('history', {});
  expect(runs).toMatchObject([{ name: 'Fitted sphere' }]);
  expectSphereResult((await call('openRun', runs[0].id)).result);
  const [re, im] = await call('farField', runs[0].id, Float64Array.of(0.6, 0, 0.8));
  expectNear({ re, im }, sphereSeries().farField([0.6, 0, 0.8]), 1e-3);

  const studies = await call('studies');
  expect(studies).toMatchObject([{ name: 'Sphere at two wavenumbers', rows: 2, ended: 2, failed: 0 }]);
  const { bytes } = await call('exportFile', 'study', studies[0].id, '.json');
  const { rows } = JSON.parse(Buffer.from(bytes).toString());
  expect(rows).toHaveLength(2);
  for (const { values, result } of rows) expectSphereResult(result, values.wavenumber);
  expect(await call('notices')).toEqual([]);
});
