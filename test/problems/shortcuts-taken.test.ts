// Each device of "What makes it fast" in docs/method.md is used where it should be, as counts of work show.
// shortcuts.test.ts shows that they change no answer.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { parseCase } from '../../src-core/case/parse';
import { evaluatePressure, solve, solveTogether } from '../../src-core/analyses';
import { spiralDirections } from '../../src-core/numerics/directions';
import * as way from '../../src-core/operators/rings/way';
import { slicePoints } from '../../src-main/contracts/slice';
import { engine, openEngine } from '../support/solving';
import { workOf } from '../support/work';

const SPHERE = { type: 'sphere', radius: 1 };
const ELLIPSOID = { type: 'ellipsoid', semiAxes: [1, 0.8, 0.6] };
const GENERAL = { symmetry: false };

const body = (shape, more = {}) => ({ shape, boundary: { type: 'soft' }, ...more });
const planeWave = (direction) => [{ type: 'plane', direction }];
const caseOf = (bodies, more = {}) =>
  parseCase({ wavenumber: 2, tolerance: 1e-3, bodies, sources: planeWave([1, 2, -2]), ...more });
const grid = (panels, ringPoints) => ({ resolution: { panels, ringPoints } });

async function firstSystem(problem, options = {}) {
  const { systems } = await workOf(engine, () => solve(engine, problem, options));
  return systems[0];
}

/** The same, with a part of the solver's choice overruled. */
async function firstSystemWith(overruled, problem) {
  const { chooseWay } = way;
  const spy = vi.spyOn(way, 'chooseWay').mockImplementation((...args) => ({ ...chooseWay(...args), ...overruled }));
  return firstSystem(problem).finally(() => spy.mockRestore());
}

describe('bodies of revolution', () => {
  it('take one row for each ring and are solved directly, in any pose', async () => {
    const pose = { rotation: [0, 90, 0] };
    const spheroid = body({ type: 'ellipsoid', semiAxes: [0.5, 0.5, 1] }, pose);
    const problem = caseOf([spheroid, body(SPHERE, { position: [3, 0, 0] })], grid(2, 9));
    const { rows, storedBytes, iterations } = await firstSystem(problem);
    // Two bodies of 32 rings, each against both.
    expect(rows).toBe(2 * 32 * 2);
    expect(storedBytes).toBe(0);
    expect(iterations).toEqual([1]);
  });

  it('carry only the harmonics that are excited', async () => {
    const spheroid = body({ type: 'ellipsoid', semiAxes: [0.5, 0.5, 1] });
    const { system } = await firstSystem(caseOf([spheroid], { wavenumber: 8, sources: planeWave([0, 0, 1]) }));
    expect(Math.max(...system.bodies[0].ringPoints)).toBe(1);
  });
});

describe('symmetries', () => {
  it('leave an eighth of the rows of an ellipsoid, and those on its mirrors', async () => {
    const problem = caseOf([body(ELLIPSOID)], grid(2, 16));
    expect((await firstSystem(problem, GENERAL)).rows).toBe(32 * 16);
    expect((await firstSystem(problem)).rows).toBe((32 / 2) * (16 / 4 + 1));
  });

  it('nearly halve what is stored, where little is negligible', async () => {
    const problem = caseOf([body(ELLIPSOID)], { tolerance: 1e-9, ...grid(2, 8) });
    const general = await firstSystem(problem, GENERAL);
    expect((await firstSystem(problem)).storedBytes).toBeLessThan(0.6 * general.storedBytes);
  });
});

describe('a sparse operator', () => {
  async function bytesPerEntry(shape, more) {
    const { storedBytes, unknowns } = await firstSystem(caseOf([body(shape)], more), GENERAL);
    return storedBytes / unknowns ** 2;
  }
  /** On so coarse a grid, hardly a coupling of this shape is negligible. A complex entry takes 4, 8 or 16 bytes. */
  const whenFull = (tolerance) => bytesPerEntry({ type: 'twistedTorus' }, { tolerance, ...grid(4, 5) });

  it('drops the negligible couplings, and so takes less than its shortest form would', async () =>
    expect(await bytesPerEntry(ELLIPSOID, grid(2, 24))).toBeLessThan(2));

  it('holds small couplings in 16 or 32 bits, as the accuracy allows', async () => {
    expect(await whenFull(1e-3)).toBeLessThan(7.5);
    expect(await whenFull(1e-5)).toBeLessThan(12);
    expect(await whenFull(1e-12)).toBeGreaterThan(16);
  });
});

it('single precision is used in one lossless fluid at a loose tolerance, as its round-off shows', async () => {
  /** A case and its copy three times as large differ by round-off alone. */
  async function roundOff(tolerance, attenuation) {
    const amplitudes = [];
    for (const radius of [1, 3]) {
      const more = { wavenumber: 4 / radius, tolerance, medium: { attenuation: attenuation / radius }, ...grid(2, 15) };
      const { result } = await solve(engine, caseOf([body({ type: 'sphere', radius })], more));
      amplitudes.push([result.backscatter.re / radius, result.backscatter.im / radius]);
    }
    return Math.hypot(...amplitudes[0].map((part, i) => part - amplitudes[1][i]));
  }
  expect(await roundOff(1e-3, 0)).toBeGreaterThan(1e-10);
  expect(await roundOff(1e-3, 1)).toBeLessThan(1e-11);
  expect(await roundOff(1e-8, 0)).toBeLessThan(1e-11);
});

it('low rank spares bodies far apart the rows between them, but not bodies close together', async () => {
  const at = (x) =>
    firstSystem(caseOf([body(ELLIPSOID), body(ELLIPSOID, { position: [x, 0, 0] })], grid(1, 10)), GENERAL);
  expect((await at(12)).rows).toBe(2 * 160);
  expect((await at(2.3)).rows).toBe(4 * 160);
});

it('rows that find no room are integrated anew for each product, and only those', async () => {
  const problem = caseOf([body({ type: 'bean' })], grid(2, 12));
  const stored = await firstSystem(problem);
  const { fixedBytes } = way.chooseWay(stored.system, engine.budget).cost;
  // Rows may fill nine tenths of the memory.
  const small = await openEngine({ memoryBytes: (fixedBytes + stored.storedBytes / 2) / 0.9 });
  onTestFinished(() => small.close());
  const [held] = (await workOf(small, () => solve(small, problem))).systems;
  const [products] = held.iterations;
  expect(held.storedBytes).toBeLessThan(0.6 * stored.storedBytes);
  expect(held.rows - stored.rows).toBeGreaterThan(0.25 * products * stored.rows);
  expect(held.rows - stored.rows).toBeLessThan(0.75 * (products + 2) * stored.rows);
});

describe('the blocks of each harmonic', () => {
  it('save iterations for an impedance body', async () => {
    const problem = caseOf([body(ELLIPSOID, { boundary: { type: 'impedance', relativeImpedance: 2 } })], {
      wavenumber: 4,
    });
    const plain = await firstSystemWith({ preconditioned: false }, problem);
    expect((await firstSystem(problem)).iterations[0]).toBeLessThan(0.7 * plain.iterations[0]);
  });

  it('are not factored for one soft body', async () => {
    const { jobs } = await workOf(engine, () => solve(engine, caseOf([body(ELLIPSOID)])));
    expect(jobs.assemble).toBe(2);
    expect(jobs.factor).toBeUndefined();
  });
});

it.each([
  [
    'a cavity',
    caseOf([body(ELLIPSOID)], {
      wavenumber: 8,
      domain: 'interior',
      sources: [{ type: 'point', position: [0.1, 0.2, 0] }],
      outputs: { points: [[0.3, 0, 0.1]] },
    }),
  ],
  ['a fluid body', caseOf([body(ELLIPSOID, { boundary: { type: 'fluid', density: 2, soundSpeed: 120 } })])],
])('dense blocks spare %s most of its iterations', async (_, problem) => {
  const plain = await firstSystemWith({ denseOrders: [] }, problem);
  expect((await firstSystem(problem)).iterations.at(-1)).toBeLessThan(plain.iterations.at(-1) / 3);
});

it('a smooth slice is evaluated at a quarter of its points or fewer', async () => {
  const problem = caseOf([body(SPHERE)]);
  const { solution } = await solve(engine, problem);
  const points = slicePoints({ origin: [-3, 1.5, -3], u: [6, 0, 0], v: [0, 0, 6], columns: 100, rows: 100 });
  const { fieldPoints } = await workOf(engine, () => evaluatePressure(engine, problem, solution, points, 100));
  expect(fieldPoints).toBeGreaterThan(0);
  expect(fieldPoints).toBeLessThanOrEqual(2500);
});

describe('the rows of a study', () => {
  async function systemsFor(problems) {
    const { systems } = await workOf(engine, async () => {
      for await (const row of solveTogether(engine, problems)) expect(row.result.converged).toBe(true);
    });
    return systems;
  }
  const directions = (count) =>
    spiralDirections(count).map((direction) =>
      caseOf([body(ELLIPSOID)], { wavenumber: 1, sources: planeWave(direction) }),
    );

  it('share their systems, and dense blocks, when only the source varies', async () => {
    const systems = await systemsFor(directions(12));
    expect(systems.map(({ hasDenseBlocks }) => hasDenseBlocks)).toEqual([true, true]);
  });

  it('are solved for a basis of their sources', async () => {
    const [first] = await systemsFor(directions(120));
    expect(first.iterations.length).toBeGreaterThan(1);
    expect(first.iterations.length).toBeLessThan(50);
  });

  it('start from the resolution that the last frequency needed', async () => {
    const at = (wavenumber) =>
      caseOf([body(SPHERE)], {
        wavenumber,
        tolerance: 1e-6,
        sources: [{ type: 'point', position: [0, 0, 1.02] }],
        outputs: { points: [[0, 0, 1.001]] },
      });
    const alone = await systemsFor([at(2)]);
    const next = await systemsFor([at(2.05)]);
    expect(alone.length).toBeGreaterThan(2);
    expect(next).toHaveLength(2);
  });
});
