import { expect, it } from 'vitest';
import { eventually, expectSphereResult, scratchFolder } from '../support/hosts';
import { sphereStudy } from '../support/studies';
import { startService } from './start';

const STUDY = sphereStudy({ 'bodies.0.scale': [1, -1], wavenumber: { from: 0.05, to: 3, step: 0.05 } });

const pointsIn = (events) => events.flatMap(({ points }) => points ?? []);
const exported = async (call, id) =>
  JSON.parse(Buffer.from((await call('exportFile', 'study', id, '.json')).bytes)).rows;

it('pauses a study, resumes it after a restart, exports it, and opens one of its rows', async () => {
  const folder = scratchFolder();
  const before = startService(folder);
  expect(await before.call('estimateStudy', STUDY)).toMatchObject({ rows: 120, matrices: 120 });
  const id = await before.call('startStudy', STUDY);
  await eventually(() => expect(pointsIn(before.events).some(({ converged }) => converged)).toBe(true));
  await before.call('pauseStudy', id);
  const told = pointsIn(before.events).length;
  await before.service.close();

  const { call, events, ended, failure } = startService(folder);
  expect(await call('studies')).toMatchObject([{ id, state: 'paused', rows: 120, ended: told, failed: 60 }]);
  expect((await exported(call, id)).filter(({ result }) => result)).toHaveLength(told - 60);
  await call('resumeStudy', id);
  await eventually(async () => expect(await call('studies')).toMatchObject([{ state: 'done', ended: 120 }]));
  const { points } = await call('openStudy', id);
  expect(new Set(points)).toEqual(new Set(pointsIn(events)));
  const rows = await exported(call, id);
  for (const { values, result } of rows.slice(0, 60)) expectSphereResult(result, values.wavenumber);
  expect(rows.slice(60).map(({ error }) => error)).toEqual(Array(60).fill(expect.stringContaining('bodies.0.scale')));

  const { runId } = await ended(await call('startRun', await call('studyCase', id, [0, 39])));
  expectSphereResult((await call('openRun', runId)).result, 2);
  expect((await failure('studyCase', id, [0, 60])).code).toBe('input');

  await call('deleteStudy', id);
  expect(await call('studies')).toEqual([]);
  await call('restoreStudy', id);
  expect(await call('studies')).toMatchObject([{ state: 'done', ended: 120 }]);
});

it('saves a study as a file that opens with the same sweep, and refuses a path that cases lack', async () => {
  const { call, failure } = startService();
  const file = await call('parseCase', 'study.json', Buffer.from(await call('formatCase', STUDY)));
  expect(Object.entries(file.sweep)).toEqual(Object.entries(STUDY.sweep));
  expect(file.case).toMatchObject({ name: STUDY.name, tolerance: STUDY.tolerance });
  expect(await failure('startStudy', sphereStudy({ radius: [1] }))).toMatchObject({
    code: 'input',
    path: 'sweep.radius',
  });
  expect(await call('studies')).toEqual([]);
});
