// What is kept and reused. The records are made up: no number here is the solver's.
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { parseCase } from '../../src-core/case/parse';
import { addLogRules, ensureLogRule, knownLogRules } from '../../src-core/numerics/log-rules';
import { runCase } from '../../src-main/service/runner';
import { Database } from '../../src-main/store/database';
import { readRules } from '../../src-main/store/rules';
import { deleteRun, listRuns, readRun, renameRun, restoreRun } from '../../src-main/store/runs';
import { scratchFolder, SPHERE } from '../support/hosts';

const RESULT = { converged: true, errorEstimate: 1e-7, unknowns: 16, seconds: 1, frequency: 50 };
const SOLUTION = { bodies: [{ density: Float64Array.of(Math.PI, -0, 1e-300, NaN) }] };

function setUp(result = RESULT) {
  const fail = (message) => expect.unreachable(message);
  const database = new Database(scratchFolder(), fail);
  const solve = vi.fn(async ({ rules }) => {
    addLogRules(rules);
    return { result, solution: SOLUTION, rules: knownLogRules() };
  });
  const usual = { database, memoryBytes: 100, symmetry: true, fingerprint: 'first', warn: fail };
  const use = (work, ...args) => database.use((db) => work(db, ...args));
  return {
    solve,
    use,
    run: (change = {}, settings = {}) => runCase(parseCase({ ...SPHERE, ...change }), solve, { ...usual, ...settings }),
    names: async (query = {}) => (await use(listRuns, query)).runs.map(({ name }) => name),
  };
}

describe('reuse of runs', () => {
  it('gives an identical case back bit for bit, however it is spelt, as the same run', async () => {
    const { run, solve, names } = setUp();
    const first = await run();
    const again = await run({ lengthUnit: 'm', description: 'Words change no answer' });
    expect(again).toMatchObject({ cached: true, run: { id: first.run.id, result: RESULT } });
    expect(again.solution).toEqual(SOLUTION);
    expect(solve).toHaveBeenCalledOnce();
    expect(await names()).toHaveLength(1);
  });

  it('lists the same case under another name without solving it again', async () => {
    const { run, names } = setUp();
    await run();
    expect((await run({ name: 'Other' })).cached).toBe(true);
    expect(await names()).toEqual(['Other', SPHERE.name]);
  });

  it.each([
    [{ tolerance: 1e-5 }, {}],
    [{ outputs: { points: [[2, 0, 0]] } }, {}],
    [{}, { fingerprint: 'second' }],
    [{}, { symmetry: false }],
    [{}, { database: undefined }],
  ])('solves again after the change %j %j', async (change, settings) => {
    const { run } = setUp();
    await run();
    expect((await run(change, settings)).cached).toBe(false);
  });

  it('tries an unconverged case again only with more memory', async () => {
    const { run } = setUp({ ...RESULT, converged: false, errorEstimate: Infinity });
    await run();
    expect(await run()).toMatchObject({ cached: true, run: { result: { errorEstimate: Infinity } } });
    expect((await run({}, { memoryBytes: 200 })).cached).toBe(false);
  });

  it('solves again when the stored row is spoilt', async () => {
    const { run, use } = setUp();
    const { id } = (await run()).run;
    await use((db) => db.query("UPDATE runs SET result = '{'"));
    await expect(use(readRun, id)).rejects.toThrow('damaged');
    expect((await run()).cached).toBe(false);
  });
});

describe('the list of runs', () => {
  it('searches every word in any case, takes wildcards literally, and pages', async () => {
    const { run, use, names } = setUp();
    for (const name of ['Große BÖJE', '100% hull', "o'clock; DROP TABLE runs"]) await run({ name });
    expect(await names({ search: 'böje SPHERE' })).toEqual(['Große BÖJE']);
    expect(await names({ search: '%' })).toEqual(['100% hull']);
    expect(await names({ search: 'hull torus' })).toEqual([]);
    expect(await use(listRuns, { limit: 1, offset: 1 })).toMatchObject({ total: 3, runs: [{ name: '100% hull' }] });
  });

  it('keeps any name as it was given, and finds it', async () => {
    const { run, use, names } = setUp();
    const { id } = (await run()).run;
    const findsIt = async (name) => {
      await use(renameRun, id, name);
      expect(await names({ search: name })).toEqual([name]);
    };
    await fc.assert(fc.asyncProperty(fc.string({ unit: 'grapheme', minLength: 1 }), findsIt), { seed: 1, numRuns: 25 });
  });

  it('can undo a deletion for a day', async () => {
    const { run, use, names } = setUp();
    const [a, b] = [(await run({ name: 'a' })).run.id, (await run({ name: 'b' })).run.id];
    await use(deleteRun, a);
    expect(await names()).toEqual(['b']);
    await use(restoreRun, a);
    expect(await names()).toEqual(['b', 'a']);

    await use(deleteRun, a);
    vi.setSystemTime(Date.now() + 25 * 3_600_000);
    onTestFinished(() => void vi.useRealTimers());
    await use(deleteRun, b);
    await expect(use(restoreRun, a)).rejects.toThrow('no longer in the history');
  });
});

describe('the cache of log rules', () => {
  it('is seeded with the shipped tables, mended, extended, and handed to the next solve', async () => {
    const { run, use, solve } = setUp();
    const shipped = knownLogRules();
    await run();
    expect(await use(readRules)).toEqual(expect.arrayContaining(shipped));

    await use((db) => db.query("UPDATE log_rules SET rule = '{' WHERE degree = 4"));
    await ensureLogRule(26, 3);
    await run({ wavenumber: 2 });
    await run({ wavenumber: 3 });
    const handed = solve.mock.lastCall[0].rules;
    expect(handed).toHaveLength(shipped.length + 1);
    expect(handed).toEqual(expect.arrayContaining(knownLogRules()));
  });
});
