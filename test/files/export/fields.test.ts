import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { cross, dot, norm, normalize } from '../../../src-core/base/vector';
import { packExport, writeExport } from '../../../src-main/reports';
import { scratchFolder } from '../../support/hosts';
import { exactSphere, HARD_SPHERE, output, pythonWith, runReport, studyReport, tasks, written } from './support';

const python = pythonWith('meshio');
const read = async (...paths) => JSON.parse(await output(python, join(import.meta.dirname, 'read-vtu.py'), ...paths));

/** Of every so many points, the greatest distance from the series. */
function pressureError(grid, wavenumber, place = (point) => point) {
  const exact = exactSphere(wavenumber);
  const errors = grid.points.flatMap((point, i) => {
    if (i % 97) return [];
    const { re, im } = exact.pressure(place(point));
    return Math.hypot(grid.pressure_real_Pa[i] - re, grid.pressure_imag_Pa[i] - im);
  });
  expect(errors.length).toBeGreaterThan(10);
  return Math.max(...errors);
}

/** Positive where the triangles face outwards. */
const volumeOf = ({ points }, triangles) =>
  triangles.reduce((sum, [a, b, c]) => sum + dot(points[a], cross(points[b], points[c])) / 6, 0);

function isClosed(triangles) {
  const edges = new Set(triangles.flatMap(([a, b, c]) => [`${a} ${b}`, `${b} ${c}`, `${c} ${a}`]));
  return (
    edges.size === 3 * triangles.length &&
    triangles.every(([a, b, c]) => [`${b} ${a}`, `${c} ${b}`, `${a} ${c}`].every((edge) => edges.has(edge)))
  );
}

describe.skipIf(!python)('meshio reads', () => {
  it("a run's surface and slices, with the pressure of the series", async () => {
    const { paths } = await written('run.vtu', await runReport(HARD_SPHERE));
    const [slices, surface] = await read(...paths);
    expect(pressureError(surface, 2, normalize)).toBeLessThan(1e-4);
    expect(pressureError(slices, 2)).toBeLessThan(2e-3);
    expect(slices.points.every((point) => norm(point) > 1 - 1e-6)).toBe(true);
    expect(new Set(slices.slice)).toEqual(new Set([1, 2, 3]));
    expect([surface.wavenumber_rad_per_m, surface.converged].flat()).toEqual([2, 1]);

    const [re, im] = [slices.pressure_real_Pa[5], slices.pressure_imag_Pa[5]];
    expect(slices.pressure_magnitude_Pa[5]).toBeCloseTo(Math.hypot(re, im), 5);
    expect(slices.pressure_level_dB[5]).toBeCloseTo(10 * Math.log10((re ** 2 + im ** 2) / 2 / 20e-6 ** 2), 3);
    expect(slices.scattered_pressure_real_Pa[5]).toBeCloseTo(re - Math.cos(2 * slices.points[5][2]), 4);
  });

  it('each of several bodies as a closed mesh in metres that faces outwards', async () => {
    const bodies = [
      { shape: { type: 'sphere', radius: 20 }, boundary: { type: 'velocity', value: 0.01 } },
      { shape: { type: 'torus', majorRadius: 100, minorRadius: 30 }, boundary: { type: 'soft' } },
    ];
    const { path } = await written(
      'two.vtu',
      await runReport({ wavenumber: 1, lengthUnit: 'cm', tolerance: 1e-3, bodies }),
    );
    const [grid] = await read(path);
    [(4 / 3) * Math.PI * 0.2 ** 3, 2 * Math.PI ** 2 * 0.3 ** 2].forEach((volume, body) => {
      const triangles = grid.triangles.filter((_, i) => grid.body[i] === body + 1);
      expect(isClosed(triangles)).toBe(true);
      expect(volumeOf(grid, triangles) / volume).toBeCloseTo(1, 2);
    });
    expect(grid.normal_velocity_real_m_per_s[500]).toBeCloseTo(0.01, 5);
  });

  it('a series whose times are the swept values, less the row that failed', async () => {
    const study = await studyReport({ ...HARD_SPHERE, sweep: { wavenumber: [2.5, -1, 1] } });
    const { folder, warnings } = await written('a & b.vtu', study);
    expect(warnings).toEqual([expect.stringContaining('1 of 3')]);
    const [steps] = await read(join(folder, 'a & b.pvd'));
    expect(steps.map(({ timestep, name }) => `${timestep} ${name}`)).toEqual([
      '1 surfaces',
      '1 slice',
      '2.5 surfaces',
      '2.5 slice',
    ]);
    for (const step of steps)
      expect(pressureError(step, Number(step.timestep), step.name === 'slice' ? undefined : normalize)).toBeLessThan(
        2e-3,
      );
  });
});

it('packs a series into one archive for the app', async () => {
  const { name, bytes } = await packExport(
    's.vtu',
    await studyReport({ ...HARD_SPHERE, sweep: { wavenumber: [1] } }),
    tasks,
  );
  expect(name).toBe('s.zip');
  expect(Object.keys(unzipSync(bytes)).sort()).toEqual([
    's.pvd',
    's.series/rows.csv',
    's.series/slice_1.vtu',
    's.series/surfaces_1.vtu',
    's.vtu',
  ]);
});

it('writes nothing where a field cannot be had', async () => {
  const folder = scratchFolder();
  const views = { ...tasks, slice: () => Promise.reject(new Error('The solver stopped.')) };
  const [run, study] = [
    await runReport(HARD_SPHERE),
    await studyReport({ ...HARD_SPHERE, sweep: { wavenumber: [1] } }),
  ];
  for (const report of [run, study])
    await expect(writeExport(join(folder, 'x.vtu'), report, views)).rejects.toThrow('The solver stopped.');
  const unsolved = await studyReport({ ...HARD_SPHERE, sweep: { wavenumber: [1] } }, () => undefined);
  await expect(writeExport(join(folder, 'x.vtu'), unsolved, tasks)).rejects.toThrow(
    'No row of the study has converged',
  );
  expect(readdirSync(folder)).toEqual([]);
});
