import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { resolveShapeFiles } from '../../../src-main/formats/shapes/resolve';
import { binaryStl, ellipsoid, gridMesh, withMixedWinding } from '../../support/meshes';
import { table } from '../../support/shape-files';
import { hasShared, sharedPath } from '../../support/shared-data';
import { expectAlike, FAR_FIELD, solved } from '../../support/solving';

const { PI, sqrt, sin, cos } = Math;
const WATER = { soundSpeed: 1477.3, density: 1026.8 };
const SETTING = {
  tolerance: 1e-4,
  sources: [{ type: 'plane', direction: [1, 2, 2] }],
  outputs: { farField: FAR_FIELD },
};

const folder = mkdtempSync(join(tmpdir(), 'ringwave-solve-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(path, content) {
  writeFileSync(join(folder, path), content);
  return { type: 'file', path };
}

const solvedWithFiles = async (input) => solved(await resolveShapeFiles({ ...SETTING, ...input }, folder));

function bean(t, theta) {
  const c = cos(PI * cos(t));
  return [
    0.8 * sqrt(1 - 0.1 * c) * sin(t) * cos(theta),
    0.8 * sqrt(1 - 0.4 * c) * sin(t) * sin(theta) - 0.3 * c,
    cos(t),
  ];
}

const meshOf = (point) => binaryStl(withMixedWinding(gridMesh(point, 31, 50, { jitter: 0.5 })));
const rows = Array.from({ length: 140 }, (_, i) => [-70 + (140 * i) / 139, (20 * sqrt(i * (139 - i))) / 139]);

describe('a shape from a file', () => {
  it.each([
    ['ellipsoid.stl', meshOf(ellipsoid(30, 50, 80)), { type: 'ellipsoid', semiAxes: [30, 50, 80] }, 80],
    ['bean.stl', meshOf(bean), { type: 'bean' }, 5000],
    [
      'spheroid.csv',
      table(rows.map((row) => row.map((x) => x.toFixed(3)))),
      { type: 'ellipsoid', semiAxes: [10, 10, 70] },
      90,
    ],
  ])('%s has the far field of the shape that it was made from', async (name, content, exact, wavenumber) => {
    const solve = (shape) =>
      solvedWithFiles({ wavenumber, lengthUnit: 'mm', bodies: [{ shape, boundary: { type: 'hard' } }] });
    expectAlike(await solve(file(name, content)), await solve(exact), 1e-3);
  });
});

describe.skipIf(!hasShared('data/shapes'))('a published file', () => {
  it.each([
    ['outlines/cod_A_datastore.toml', 38_000, undefined],
    ['profiles/suboff_hull.dat', 1500, { type: 'hard' }],
  ])('%s scatters reciprocally', async (path, frequency, boundary) => {
    const shape = { type: 'file', path: sharedPath('data/shapes', path) };
    const [a, b] = [
      [1, 2, 2],
      [0, 1, -3],
    ];
    const scatter = async (direction, toward) => {
      const { farField } = await solvedWithFiles({
        medium: WATER,
        frequency,
        tolerance: 1e-3,
        bodies: [{ shape, boundary }],
        sources: [{ type: 'plane', direction }],
        outputs: { farField: { directions: [toward.map((x) => -x), direction] } },
      });
      return farField;
    };
    const [[there, forward], [back]] = [await scatter(a, b), await scatter(b, a)];
    expect(Math.hypot(there.re - back.re, there.im - back.im)).toBeLessThan(2e-3 * Math.hypot(forward.re, forward.im));
  });
});
