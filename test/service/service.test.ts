import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  CAVITY,
  eventually,
  expectNear,
  expectSphereResult,
  scratchFolder,
  SLOW,
  SPHERE,
  sphereSeries,
} from '../support/hosts';
import { startService } from './start';

describe('Service', () => {
  it('solves, and after a restart reopens the run and evaluates its fields', async () => {
    const folder = scratchFolder();
    const before = startService(folder);
    const { runId } = await before.ended(await before.call('startRun', SPHERE));
    expect([...new Set(before.events.map(({ type, job }) => job?.state ?? type))]).toEqual([
      'queued',
      'running',
      'history',
      'done',
    ]);
    void before.call('saveDraft', { unsaved: 'work' });
    await before.service.close();

    const { call, ended } = startService(folder);
    expect(await call('loadDraft')).toEqual({ unsaved: 'work' });
    expectSphereResult((await call('openRun', runId)).result);
    expect(await ended(await call('startRun', SPHERE))).toMatchObject({ state: 'done', cached: true, runId });

    const [re, im] = await call('farField', runId, Float64Array.of(1, 0, 0));
    expectNear({ re, im }, sphereSeries().farField([1, 0, 0]), 1e-3);
    const { total } = await call('slice', runId, {
      origin: [0, 0, 0],
      u: [4, 0, 0],
      v: [0, 0, 3],
      columns: 3,
      rows: 2,
    });
    expect(total[0]).toBeNaN();
    expectNear({ re: total[8], im: total[9] }, sphereSeries().pressure([2, 0, 3]), 1e-2);
    const [{ positions }] = await call('surfaces', runId);
    expect(Math.hypot(...positions.slice(-3))).toBeCloseTo(1, 5);

    await call('renameRun', runId, ' Buoy ');
    expect((await call('openRun', runId)).name).toBe('Buoy');
    await call('deleteRun', runId);
    expect((await call('history', {})).total).toBe(0);
    await call('restoreRun', runId);
    expect((await call('history', { search: 'buoy' })).runs).toMatchObject([{ id: runId }]);
  });

  it('predicts and draws during a solve, and cancels waiting and running jobs', async () => {
    const { call, job, ended, underWay, solver } = startService();
    const { runId } = await ended(await call('startRun', SPHERE));
    const [slow, waiting] = [await call('startRun', SLOW), await call('startRun', SLOW)];
    const next = await call('startVerify', {
      surface: 'ellipsoid',
      wavenumber: 1,
      operator: 'K',
      panels: 2,
      ringPoints: 24,
    });
    await underWay(slow);
    expect((await call('predict', SPHERE)).wavelengths).toBeCloseTo(1 / Math.PI, 2);
    expect(await call('surfaces', runId)).toHaveLength(1);
    expect([slow, waiting].map((id) => job(id).state)).toEqual(['running', 'queued']);

    const busy = solver();
    await call('cancel', waiting);
    await call('cancel', slow);
    expect([slow, waiting].map((id) => job(id).state)).toEqual(['cancelled', 'cancelled']);
    await eventually(() => expect(busy.exited).toBe(true));
    expect((await ended(next)).state).toBe('done');
    expect((await call('verifyResult', next)).error).toBeLessThan(1e-5);
    expect((await call('history', {})).total).toBe(1);
  });

  it('fails only the run whose solver died', async () => {
    const { call, ended, underWay, solver } = startService();
    const [slow, next] = [await call('startRun', SLOW), await call('startRun', SPHERE)];
    await underWay(slow);
    solver().kill();
    expect(await ended(slow)).toMatchObject({
      state: 'failed',
      failure: { code: 'solver', message: expect.stringContaining('SIGKILL') },
    });
    expectSphereResult((await call('openRun', (await ended(next)).runId)).result);
  });

  it('shows a result, and says so once, where nothing can be stored', async () => {
    const file = join(scratchFolder(), 'file');
    writeFileSync(file, '');
    const { call, ended, failure } = startService(join(file, 'home'));
    await call('startRun', { ...SPHERE, wavenumber: 0.5 });
    const { runId } = await ended(await call('startRun', SPHERE));
    expectSphereResult((await call('openRun', runId)).result);
    expect(await call('notices')).toEqual([{ id: 1, message: expect.stringContaining('RINGWAVE_HOME') }]);
    expect([await failure('history', {}), await failure('saveDraft', 1)]).toMatchObject(
      Array(2).fill({ code: 'storage' }),
    );
  });

  it('refuses bad input as data, with the path of the key', async () => {
    const { call, ended, failure } = startService();
    expect(await failure('startRun', { ...SPHERE, tolerance: 2 })).toMatchObject({ code: 'input', path: 'tolerance' });
    const inside = await ended(
      await call('startRun', { ...SPHERE, sources: [{ type: 'point', position: [0, 0, 0] }] }),
    );
    expect(inside.failure).toMatchObject({ code: 'input', path: expect.stringContaining('sources.0') });
    const slice = { origin: [0, 0, 0], u: [1, 0, 0], v: [0, 1, 0], columns: 1e6, rows: 2 };
    expect(await failure('slice', 'id', slice)).toMatchObject({ code: 'input', path: 'columns' });
    for (const name of ['constructor', 'openRun', 'verifyResult'])
      expect((await failure(name, 'unknown')).code).toBe('input');
  });

  it('finds a resonance, and gives its shape to draw', async () => {
    const { call, ended, failure } = startService();
    expect(await failure('startModes', SPHERE, { from: 0, to: 200 })).toMatchObject({ code: 'input', path: 'domain' });
    const job = await ended(await call('startModes', CAVITY, { from: 150, to: 200 }));
    expect(job).toMatchObject({ kind: 'modes', state: 'done' });
    expect(job.progress.fraction).toBeGreaterThan(0);
    const { result, shapeIds } = await call('modesResult', job.id);
    expect(result.modes).toMatchObject([{ frequency: expect.closeTo(171.5, 1) }]);
    // sin(πr) / πr, at r = 0 and 1/2.
    const line = { origin: [0, 0, 0], u: [0.5, 0, 0], v: [0, 0, 2], columns: 2, rows: 2 };
    const { total } = await call('slice', shapeIds[0][0], line);
    expect(total[2] / total[0]).toBeCloseTo(2 / Math.PI, 3);
    expect(total[4]).toBeNaN();
    expect(await call('surfaces', shapeIds[0][0])).toHaveLength(1);
    expect((await failure('surfaces', `${job.id}/0/1`)).code).toBe('input');
  });

  it('exports a run under its present name, and reads tables, away from its own process', async () => {
    const { call, ended, failure } = startService();
    const { runId } = await ended(await call('startRun', SPHERE));
    await call('renameRun', runId, 'Buoy 1/2');
    const [json, report] = await Promise.all(['.json', '.html'].map((type) => call('exportFile', 'run', runId, type)));
    expect([json.name, report.name]).toEqual(['Buoy 1 2.json', 'Buoy 1 2.html']);
    expectSphereResult(JSON.parse(Buffer.from(json.bytes)));
    expect(Buffer.from(report.bytes).toString()).toContain('Buoy 1/2');
    expect(await call('exportFormats', 'run')).toHaveLength(8);
    expect(await failure('exportFile', 'run', runId, '.docx')).toMatchObject({
      message: expect.stringContaining('.pdf'),
    });

    const profile = Array.from({ length: 41 }, (_, i) => [Math.cos, Math.sin].map((f) => f((Math.PI * i) / 40)));
    const bytes = Buffer.from(['x,radius', ...profile].join('\n'));
    expect((await call('inspectShape', 'ball.csv', bytes, {})).bodies[0].volume).toBeCloseTo((4 * Math.PI) / 3, 2);
    expect((await call('readMeasured', 'ball.csv', bytes)).columns.map(({ title }) => title)).toEqual(['x', 'radius']);
  });

  it('offers examples that survive being saved and opened', async () => {
    const { call } = startService();
    const examples = await call('examples');
    expect(examples.length).toBeGreaterThanOrEqual(6);
    for (const example of examples) {
      const bytes = new TextEncoder().encode(await call('formatCase', example.case));
      expect(await call('parseCase', 'saved.json', bytes)).toEqual({ name: 'saved.json', case: example.case });
    }
  });
});
