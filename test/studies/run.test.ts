// Studies on real solver processes, with an eye on what those are asked.
import { describe, expect, it } from 'vitest';
import { launchNodeChild } from '../../src-main/solver/node-launch';
import { Database } from '../../src-main/store/database';
import { rowResult } from '../../src-main/studies/finished';
import { tierSizes } from '../../src-main/studies/lanes';
import { defineStudy } from '../../src-main/studies/plan';
import { runStudy } from '../../src-main/studies/run';
import { expectNear, expectSphereResult, scratchFolder } from '../support/hosts';
import { scatteringSphere } from '../support/sphere-series';
import { sphereStudy } from '../support/studies';

const GIB = 2 ** 30;

/** @param isFatal whether the process dies on being given this batch */
async function run(
  study,
  { symmetry = true, threads = 1, memoryBytes = 4 * GIB, isFatal = () => false, database } = {},
) {
  const [batches, ended, warnings] = [[], [], []];
  const launch = (args, listeners) => {
    const child = launchNodeChild(args, listeners);
    const send = (request) => {
      if (request.task !== 'firstRow') return child.send(request);
      const { problems } = request.input;
      batches.push({ child, threads: Number(args[1]), memoryBytes: Number(args[2]), problems });
      return isFatal(problems) ? child.kill() : child.send(request);
    };
    return { ...child, send };
  };
  const axes = await runStudy(await defineStudy(study, symmetry), {
    ...{ launch, database, budget: { threads, memoryBytes } },
    warn: (message) => warnings.push(message),
    onRows: (rows) => ended.push(...rows),
  });
  ended.sort((a, b) => a.cell.reduce((sign, at, axis) => sign || at - b.cell[axis], 0));
  return { batches, warnings, rows: ended.map((row) => rowResult(axes, row)) };
}

describe('runStudy', () => {
  it('gives all sources of a frequency one matrix, by rising frequency, and fails a bad source alone', async () => {
    const sources = [
      { type: 'plane', direction: [0, 0, 1] },
      { type: 'point', position: [0, 0.2, 0] },
      { type: 'point', position: [2, 1, 0], amplitude: 3 },
      { type: 'plane', direction: [1, 2, 2] },
    ];
    const study = sphereStudy({ 'sources.0': sources, wavenumber: [1.1, 1] }, { outputs: { points: [[0, 4, 1]] } });
    const { batches, rows } = await run(study, { symmetry: false });
    expect(batches.map(({ problems }) => problems.map(({ wavenumber }) => wavenumber).join())).toEqual([
      '1,1,1,1',
      '1.1,1.1,1.1,1.1',
    ]);
    expect(rows.map(({ error }) => error?.split(':')[0])).toEqual(
      sources.flatMap((_, index) => Array(2).fill(index === 1 ? 'sources.0.position' : undefined)),
    );
    for (const { values, result } of rows.filter(({ result }) => result)) {
      const exact = scatteringSphere(values.wavenumber, { radius: 1, type: 'soft' }, values['sources.0']);
      expectNear(result.points[0], exact.pressure([0, 4, 1]));
    }
    // Rows of one matrix share its time.
    expect(rows[4].result.seconds).toBe(rows[6].result.seconds);
  });

  it('runs small rows side by side within the budget, and outlives a row that kills its solver', async () => {
    const study = sphereStudy({ wavenumber: { from: 0.5, to: 4, step: 0.5 } });
    const { batches, rows } = await run(study, { threads: 2, isFatal: ([{ wavenumber }]) => wavenumber === 4 });
    const small = batches.filter(({ threads }) => threads === 1);
    expect(new Set(small.map(({ child }) => child)).size).toBe(2);
    expect(2 * small[0].memoryBytes).toBeLessThan(4 * GIB);
    expect(batches.filter(({ threads }) => threads === 2).map(({ problems }) => problems[0].wavenumber)).toEqual([
      4, 4,
    ]);
    expect(rows.pop().error).toMatch(/solver stopped/);
    expect(rows).toHaveLength(7);
    for (const { values, result } of rows) expectSphereResult(result, values.wavenumber);
  });

  it('opens no more engines than the memory holds', () => {
    expect(tierSizes({ threads: 32, memoryBytes: 64 * GIB })).toEqual([32, 8, 2, 1]);
    expect(tierSizes({ threads: 32, memoryBytes: 1.2 * GIB })).toEqual([3, 1]);
    expect(tierSizes({ threads: 2, memoryBytes: 0.1 * GIB })).toEqual([1]);
  });

  it('finds a resonance of a gas sphere that the even grid steps over, and replays that from the history', async () => {
    const gas = { type: 'fluid', soundSpeed: 250, density: 20 };
    const level = (k) => {
      const body = { radius: 1, type: 'fluid', wavenumber: 4 * k, densityRatio: 0.02 };
      const { re, im } = scatteringSphere(k, body, { type: 'plane', direction: [0, 0, 1] }).farField([0, 0, -1]);
      return 20 * Math.log10(Math.hypot(re, im));
    };
    const range = { from: 0.3, to: 0.75, step: 0.075 };
    const study = (adaptive) =>
      sphereStudy(
        { wavenumber: { ...range, adaptive } },
        {
          medium: { soundSpeed: 1000, density: 1000 },
          bodies: [{ shape: { type: 'sphere', radius: 1 }, boundary: gas }],
          tolerance: 1e-6,
        },
      );
    // The gas sloshes at j₁′(4k) = 0, near k = 0.52.
    const top = Math.max(...Array.from({ length: 601 }, (_, index) => level(0.5 + index * 1e-4)));
    expect(top - Math.max(...Array.from({ length: 7 }, (_, index) => level(0.3 + index * 0.075)))).toBeGreaterThan(5);

    const database = new Database(scratchFolder(), expect.unreachable);
    const { rows, warnings } = await run(study({ decibels: 1 }), { database });
    expect(warnings).toEqual([]);
    expect(rows.length).toBeLessThan(50);
    const levels = rows.map(({ result }) => result.backscatter.targetStrength);
    rows.forEach(({ values }, index) => expect(levels[index]).toBeCloseTo(level(values.wavenumber), 2));
    expect(top - Math.max(...levels)).toBeLessThan(1);

    const again = await run(study({ decibels: 1 }), { database });
    expect(again.batches).toEqual([]);
    expect(again.rows.map(({ values }) => values)).toEqual(rows.map(({ values }) => values));
    const limited = await run(study({ decibels: 1, limit: 2 }), { database });
    expect([limited.rows.length, limited.warnings]).toEqual([9, [expect.stringContaining('stopped at its limit')]]);
  });
});
