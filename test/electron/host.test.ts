// The built main, preload and solver entries, run against the stand-in.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { reactive } from 'vue';
import { ROOT } from '../../src-main/platform/installation';
import { FILE_ARGUMENTS, OPERATION_ARGUMENTS } from '../../src-main/service/arguments';
import { eventually, expectSphereResult, scratchFolder, SLOW, SPHERE, valueOf } from '../support/hosts';
import { sphereShape } from '../support/exact-cases';
import { createStandIn } from './stand-in';

/** The test of installations names a packaged copy. */
const MAIN = process.env.RINGWAVE_ELECTRON_MAIN ?? join(ROOT, 'out', 'main', 'index.js');

async function runMain({ folder = scratchFolder(), args = [], ...options } = {}) {
  const { electron, desktop } = createStandIn(options);
  const { argv } = process;
  process.argv = ['electron', '.', ...args];
  vi.stubEnv('RINGWAVE_HOME', folder);
  vi.resetModules();
  vi.doMock('electron', () => electron);
  await import(MAIN).finally(() => (process.argv = argv));

  async function quit() {
    electron.app.emit('window-all-closed');
    await eventually(() => expect([desktop, ...desktop.children].filter(({ exited }) => !exited)).toEqual([]));
    expect(desktop.errors).toEqual([]);
  }
  onTestFinished(quit);
  return { electron, desktop, folder, quit };
}

async function openApp(options?) {
  const main = await runMain(options);
  await eventually(() => expect(main.desktop.page.ringwave ?? main.desktop.errors[0]).toBeDefined());
  const { ringwave } = main.desktop.page;
  const events = [];
  ringwave.subscribe((event) => events.push(event));
  const jobWhen = (id, wanted) =>
    eventually(() => {
      const { job } = events.findLast((event) => event.job?.id === id);
      expect(job).toMatchObject(wanted);
      return job;
    });
  const menuItem = (label) =>
    main.desktop.menu.flatMap(({ submenu }) => submenu ?? []).find((item) => item.label === label);
  return { ...main, ringwave, events, jobWhen, menuItem };
}

function writeCase(folder, name) {
  writeFileSync(join(folder, name), JSON.stringify({ ...SPHERE, name }));
  return join(folder, name);
}

describe('the Electron host', () => {
  it('solves in a utility process, which may be cancelled or die, and keeps the machine awake meanwhile', async () => {
    const { ringwave, desktop, jobWhen } = await openApp();
    const start = async (problem) => valueOf(await ringwave.startRun(problem));
    const [cancelled, killed, solved] = [await start(SLOW), await start(SLOW), await start(SPHERE)];
    const underWay = { state: 'running', progress: expect.anything() };

    await jobWhen(cancelled, underWay);
    expect(desktop.blockers.size).toBe(1);
    await ringwave.cancel(cancelled);
    await jobWhen(cancelled, { state: 'cancelled' });
    await jobWhen(killed, underWay);
    process.kill(desktop.children.findLast(({ name }) => name === 'Ringwave solve').pid, 'SIGKILL');
    await jobWhen(killed, { state: 'failed', failure: { code: 'solver' } });

    const { runId } = await jobWhen(solved, { state: 'done' });
    expectSphereResult(valueOf(await ringwave.openRun(runId)).result);
    expect(valueOf(await ringwave.surfaces(runId))[0].pressure).toBeInstanceOf(Float32Array);
    expect(valueOf(await ringwave.history({})).runs).toMatchObject([{ id: runId }]);
    expect(desktop.blockers.size).toBe(0);
  });

  it('checks the installation from the Help menu', async () => {
    const { desktop, menuItem } = await openApp();
    await eventually(() => menuItem('Check Installation').click());
    await eventually(() => expect(desktop.messages).toMatchObject([{ type: 'info' }]));
    expect(desktop.messages[0].detail.match(/^ok /gm)).toHaveLength(4);
  });

  it('solves on a machine with more cores than Chromium has memories for', async () => {
    const budget = { threads: 128, memoryBytes: 2 ** 33 };
    vi.stubEnv('RINGWAVE_SETTINGS', JSON.stringify({ budget, history: true, symmetry: false }));
    onTestFinished(() => void vi.stubEnv('RINGWAVE_SETTINGS', undefined));
    const { ringwave, jobWhen } = await openApp();
    const bodies = [{ ...SPHERE.bodies[0], shape: sphereShape(1, 'uneven') }];
    const id = valueOf(await ringwave.startRun({ ...SPHERE, bodies, wavenumber: 10, tolerance: 1e-6 }));
    const { runId, failure } = await jobWhen(id, { state: expect.stringMatching(/done|failed/) });
    expect(failure).toBeUndefined();
    expectSphereResult(valueOf(await ringwave.openRun(runId)).result, 10);
  });

  it('asks before it closes on a running study, and only then', async () => {
    const { ringwave, desktop, events, folder } = await openApp();
    const [window] = desktop.windows;
    valueOf(await ringwave.startStudy({ ...SLOW, sweep: { wavenumber: [6, 7] } }));
    await eventually(() => expect(events).toContainEqual({ type: 'studies' }));
    window.close();
    window.close();
    expect(valueOf(await ringwave.studies())).toMatchObject([{ state: 'running' }]);
    expect([window.closed, desktop.messages.length]).toEqual([false, 1]);
    desktop.answer = desktop.messages[0].buttons.indexOf('Stop and Close');
    window.close();
    await eventually(() => expect(desktop.exited).toBe(true));

    const again = await openApp({ folder });
    expect(valueOf(await again.ringwave.studies())).toMatchObject([{ state: 'paused' }]);
    again.desktop.windows[0].close();
    expect([again.desktop.windows[0].closed, again.desktop.messages]).toEqual([true, []]);
  });

  it("adds the extension that Linux's dialog leaves out, and replaces no file unasked", async () => {
    const { ringwave, desktop, folder } = await openApp();
    async function saveAs(typed, byte = 1) {
      desktop.choice = join(folder, typed);
      return valueOf(await ringwave.saveBytes('rows.csv', Uint8Array.of(byte)))?.name;
    }
    for (const [typed, name] of Object.entries({ a: 'a.csv', 'k=1.5': 'k=1.5.csv', 'b.': 'b.csv', 'c.CSV': 'c.CSV' }))
      expect(await saveAs(typed)).toBe(name);
    expect(desktop.messages).toEqual([]);
    expect([await saveAs('a', 2), ...readFileSync(join(folder, 'a.csv'))]).toEqual([undefined, 1]);
    desktop.answer = desktop.messages[0].buttons.indexOf('Replace');
    expect([await saveAs('a', 2), ...readFileSync(join(folder, 'a.csv'))]).toEqual(['a.csv', 2]);
    desktop.choice = join(folder, 'hull');
    expect(valueOf(await ringwave.saveCase(SPHERE, { name: 'case.ringwave' })).name).toBe('hull.ringwave');
  });

  it('gives the page the gesture that its file picker needs', async () => {
    const { desktop, menuItem, events } = await openApp();
    await eventually(() => menuItem('Import Shape…').click());
    await eventually(() => expect(events).toContainEqual({ type: 'menu', command: 'importShape' }));
    expect(desktop.windows[0].gestures).toBe(1);
  });

  it('says so when the window crashes, and opens it again', async () => {
    const { desktop } = await openApp();
    desktop.windows[0].webContents.emit('render-process-gone', {}, { reason: 'oom' });
    await eventually(() => expect(desktop.windows[0].reloads).toBe(1));
    expect(desktop.messages).toMatchObject([{ message: expect.stringContaining('oom') }]);
  });

  it('exposes the operations and no more, to its own page only', async () => {
    const { ringwave, desktop } = await openApp();
    const names = [...Object.keys({ ...OPERATION_ARGUMENTS, ...FILE_ARGUMENTS }), 'host', 'subscribe'];
    expect(Object.keys(ringwave).sort()).toEqual(names.sort());
    expect((await ringwave.startRun({ ...SPHERE, tolerance: 2 })).failure).toMatchObject({
      code: 'input',
      path: 'tolerance',
    });
    expect(() => ringwave.startRun(reactive(SPHERE))).toThrow('could not be cloned');
    for (const url of [undefined, 'other://ringwave/', 'app://other/']) {
      desktop.frameUrl = url;
      expect((await ringwave.about()).failure.message).toContain('Only the Ringwave window');
    }
  });

  it('fences the window in', async () => {
    const { desktop } = await openApp();
    const [window] = desktop.windows;
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
    });
    expect(window.openHandler()).toEqual({ action: 'deny' });
    const [preventDefault, answer] = [vi.fn(), vi.fn()];
    window.webContents.emit('will-navigate', { preventDefault });
    desktop.permission(window.webContents, 'media', answer);
    desktop.permission(window.webContents, 'clipboard-sanitized-write', answer);
    expect([preventDefault.mock.calls, answer.mock.calls]).toEqual([[[]], [[false], [true]]]);

    const get = (url) => desktop.protocols.get('app')(new Request(url));
    expect((await get('app://ringwave/')).headers.get('content-security-policy')).toContain("default-src 'self'");
    for (const url of ['app://ringwave/..%2fmain/index.js', 'app://other/']) expect((await get(url)).status).toBe(404);
  });

  it('saves and opens cases where the user chooses, and remembers them after a restart', async () => {
    const { ringwave, desktop, folder, quit } = await openApp();
    const [path, unchosen] = [join(folder, 'R&D.json'), writeCase(folder, 'unchosen.json')];
    expect(valueOf(await ringwave.openCase())).toBeNull();
    expect(valueOf(await ringwave.saveCase(SPHERE, { name: 'x.json', path: unchosen }))).toBeNull();
    expect((await ringwave.openRecent(unchosen)).failure.code).toBe('input');
    expect(readFileSync(unchosen, 'utf8')).toContain('unchosen');

    desktop.choice = path;
    const file = valueOf(await ringwave.saveCase(SPHERE, { name: 'case.json' }));
    expect(valueOf(await ringwave.openCase())).toMatchObject({ name: 'R&D.json', path, case: SPHERE });
    desktop.choice = join(folder, 'view.png');
    valueOf(await ringwave.saveBytes('view.png', Uint8Array.of(1, 2)));
    expect([...readFileSync(desktop.choice)]).toEqual([1, 2]);
    await quit();

    const again = await openApp({ folder });
    expect(valueOf(await again.ringwave.recentFiles())).toEqual([file]);
    valueOf(await again.ringwave.saveCase({ ...SPHERE, name: 'Changed' }, file));
    expect(again.desktop.dialogs).toBe(0);
    const [recent] = again.menuItem('Open Recent').submenu;
    expect(recent.label).toContain('R&&D');
    again.menuItem('Solve').click();
    recent.click();
    const opened = { type: 'open', file: { value: { case: { name: 'Changed' } } } };
    await eventually(() => expect(again.events).toMatchObject([{ type: 'menu', command: 'solve' }, opened]));
  });

  it('opens files that are dropped, named at the start, or given to a second instance', async () => {
    const folder = scratchFolder();
    const [first, second] = ['first.json', 'second één.ringwave'].map((name) => writeCase(folder, name));
    const { electron, desktop, ringwave, events } = await openApp({ folder, args: [first] });
    const other = await runMain({ folder, args: ['--flag', pathToFileURL(second).href], firstInstance: false });
    expect(other.desktop).toMatchObject({ exited: true, windows: [] });
    electron.app.emit('second-instance', {}, [], '', other.desktop.lockData);
    await eventually(() => expect(events.map(({ file }) => file.value.path)).toEqual([first, second]));

    const dropped = new File([JSON.stringify(SPHERE)], 'from a mail.json');
    expect(valueOf(await ringwave.openDropped(dropped))).toMatchObject({ name: 'from a mail.json', case: SPHERE });
    desktop.filesOnDisk.set(dropped, first);
    expect(valueOf(await ringwave.openDropped(dropped)).path).toBe(first);
  });
});
