// A history that version 0.1 wrote, with a unit sphere at k = 1 under each kind of boundary.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { normalize } from '../../src-core/base/vector';
import { slicePoints } from '../../src-main/contracts/slice';
import { ROOT } from '../../src-main/platform/installation';
import { caseKey } from '../../src-main/store/case-key';
import { Database } from '../../src-main/store/database';
import { startService } from '../service/start';
import { expectNear, scratchFolder } from '../support/hosts';
import { interiorSphere, scatteringSphere } from '../support/sphere-series';

const RELEASED_SOLVER = '02e7f0eb40318d6e';
const inWave = (body) => scatteringSphere(1, { radius: 1, ...body }, { type: 'plane', direction: [1, 2, 2] });
/** By the run's name. The medium has c = 300 m/s and ρ = 2 kg/m³. */
const SERIES = {
  soft: inWave({ type: 'soft' }),
  hard: inWave({ type: 'hard' }),
  impedance: inWave({ type: 'impedance', impedance: { re: 900, im: -300 }, omegaDensity: 600 }),
  fluid: inWave({ type: 'fluid', wavenumber: 1.5, densityRatio: 3 }),
  cavity: interiorSphere(1, { radius: 1, type: 'hard' }, { type: 'point', position: [0.1, 0.2, 0.2] }),
};
const SLICE = { origin: [-1.6, 0.1, -0.4], u: [3.2, 0, 0], v: [0, 0, 1.8], columns: 5, rows: 3 };

const pairAt = (values, index) => ({ re: values[2 * index], im: values[2 * index + 1] });
const pointAt = (values, index) => [...values.subarray(3 * index, 3 * index + 3)];

function copyOfHistory() {
  const folder = scratchFolder();
  copyFileSync(join(ROOT, 'test', 'fixtures', 'history-0.1-boundaries.sqlite'), join(folder, 'history.sqlite'));
  return folder;
}

async function openHistory() {
  const { call } = startService(copyOfHistory());
  const { runs } = await call('history', {});
  expect(runs.map(({ name }) => name).sort()).toEqual(Object.keys(SERIES).sort());
  return { call, runs };
}

it('draws the surface, a slice and the far field of each run as the series has them', async () => {
  const { call, runs } = await openHistory();
  for (const { id, name } of runs) {
    const series = SERIES[name];
    const [plot] = await call('surfaces', id);
    expect(plot.rows * plot.columns).toBeGreaterThan(100);
    for (let vertex = 0; vertex < plot.rows * plot.columns; vertex += 97) {
      const exact = series.pressure(normalize(pointAt(plot.positions, vertex)));
      const { re, im } = pairAt(plot.pressure, vertex);
      expect(Math.hypot(re - exact.re, im - exact.im), name).toBeLessThan(2e-3);
    }

    const { total } = await call('slice', id, SLICE);
    const points = slicePoints(SLICE);
    for (let index = 0; index < SLICE.columns * SLICE.rows; index++) {
      const exact = series.pressure(pointAt(points, index));
      if (Number.isNaN(exact.re)) expect(total[2 * index], name).toBeNaN();
      else expectNear(pairAt(total, index), exact, 1e-2);
    }

    if (!series.farField) continue;
    const pattern = await call('farField', id, Float64Array.of(0.6, 0, 0.8));
    expectNear(pairAt(pattern, 0), series.farField([0.6, 0, 0.8]), 1e-3);
  }
  expect(await call('notices')).toEqual([]);
});

it('exports a run as its result, a table, a report with pictures and a field', async () => {
  const { call, runs } = await openHistory();
  const { id } = runs.find(({ name }) => name === 'fluid');
  const files = {};
  for (const extension of ['.json', '.csv', '.html', '.vtu']) {
    const { bytes, warnings } = await call('exportFile', 'run', id, extension);
    expect(warnings, extension).toEqual([]);
    files[extension] = Buffer.from(bytes);
  }
  const { backscatter } = JSON.parse(files['.json']);
  expectNear(backscatter, SERIES.fluid.farField(normalize([-1, -2, -2])));
  expect(String(files['.csv'])).toContain(String(backscatter.targetStrength));
  expect(Object.keys(unzipSync(files['.vtu'])).join()).toContain('.vtu');
  expect(String(files['.html'])).toContain('data:image/png');
});

it('gives each case the key that it was stored under, for the same solver', async () => {
  const database = new Database(copyOfHistory(), expect.unreachable);
  const rows = await database.use((db) => db.query('SELECT problem, case_key FROM runs'));
  expect(rows).toHaveLength(5);
  for (const { problem, case_key } of rows)
    expect(caseKey(JSON.parse(problem), { symmetry: true, fingerprint: RELEASED_SOLVER })).toBe(case_key);
});
