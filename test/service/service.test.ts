// The real service, with real solver processes.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Service } from '../../src-main/service/service';
import { launchNodeChild } from '../../src-main/solver/node-launch';
import {
  eventually,
  expectNear,
  expectSphereResult,
  scratchFolder,
  SLOW,
  SPHERE,
  sphereSeries,
  valueOf,
} from '../support/hosts';

function startService(dataFolder = scratchFolder()) {
  const children = [];
  const launch = (args, listeners) => {
    const entry = { role: args[0], exited: false };
    const onExit = (cause) => {
      entry.exited = true;
      listeners.onExit(cause);
    };
    children.push(Object.assign(entry, launchNodeChild(args, { ...listeners, onExit })));
    return entry;
  };
  const budget = { threads: 1, memoryBytes: 2 ** 33 };
  const service = new Service({ dataFolder, budget, launch, history: true, symmetry: true });
  onTestFinished(() => service.close());
  const events = [];
  service.subscribe((event) => events.push(event));
  const call = async (name, ...args) => valueOf(await service.call(name, args));
  const job = (id) => events.findLast((event) => event.job?.id === id).job;
  return {
    service,
    events,
    call,
    job,
    solver: () => children.findLast(({ role }) => role === 'solve'),
    failure: async (name, ...args) => (await service.call(name, args)).failure,
    underWay: (id) => eventually(() => expect(job(id).progress).toBeDefined()),
    async ended(id) {
      await eventually(() => expect(job(id).state).not.toMatch(/queued|running/));
      return job(id);
    },
  };
}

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
