import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { formatCase } from '../../../src-core/case/format';
import { refusal } from '../../support/cases';
import { wordNotices } from '../../../src-core/presentation/messages';
import { parseCase } from '../../../src-core/case/parse';
import { buildScene, shapeSummaries } from '../../../src-core/case/build-scene';
import { surfaceMeasures } from '../../../src-core/geometry/measures';
import { readCaseFile } from '../../../src-main/formats/case-file';
import { inspectShapeFile } from '../../../src-main/formats/shapes/inspect';
import { binaryStl, cube, ellipsoid, gridMesh, joinMeshes } from '../../support/meshes';
import {
  BLADDER,
  BODY,
  datastoreFile,
  dwbaFile,
  ellipsoidVolume,
  krmFile,
  SPHEROID,
  table,
  VMEC,
} from '../../support/shape-files';
import { hasShared, sharedPath } from '../../support/shared-data';

const { PI, sin, cos, abs } = Math;
const WATER = { soundSpeed: 1500, density: 1000 };
const HARD = { boundary: { type: 'hard' } };

const folder = mkdtempSync(join(tmpdir(), 'ringwave-shapes-'));
afterAll(() => rmSync(folder, { recursive: true }));

function load(path, content, { shape, body, ...rest } = {}) {
  if (content !== undefined) writeFileSync(join(folder, path), content);
  const bodies = [{ shape: { type: 'file', path, ...shape }, ...body }];
  writeFileSync(join(folder, 'case.json'), JSON.stringify({ frequency: 100, medium: WATER, bodies, ...rest }));
  return readCaseFile(join(folder, 'case.json'));
}

function expectVolumes(problem, volumes, tolerance) {
  const found = shapeSummaries(problem);
  expect(found).toHaveLength(volumes.length);
  found.forEach(({ volume }, i) => expect(abs(volume / volumes[i] - 1)).toBeLessThan(tolerance));
}

describe('a file shape', () => {
  const spheroid = ellipsoidVolume([70, 10, 10]);

  it("takes the case's unit, unless it states its own; its position keeps the case's", async () => {
    expectVolumes(await load('a.csv', table(SPHEROID), { body: HARD, lengthUnit: 'mm' }), [spheroid * 1e-9], 1e-3);
    expectVolumes(await load('a.csv', undefined, { body: HARD, shape: { unit: 'cm' } }), [spheroid * 1e-6], 1e-3);
    const own = await load('b.csv', 'x (mm),r (mm)\n' + table(SPHEROID), {
      body: { ...HARD, position: [10, 0, 0] },
      lengthUnit: 'ft',
    });
    expectVolumes(own, [spheroid * 1e-9], 1e-3);
    expect(surfaceMeasures(buildScene(own).bodies[0].surface).centroid[0]).toBeCloseTo(3.048, 12);
  });

  it('lives on in a saved case when the file is gone', async () => {
    const problem = await load('gone.csv', table(SPHEROID), { body: HARD });
    rmSync(join(folder, 'gone.csv'));
    const saved = JSON.parse(formatCase(problem));
    expect(buildScene(parseCase(saved)).bodies[0].surface).toEqual(buildScene(problem).bodies[0].surface);
    saved.bodies[0].shape.coefficients = saved.bodies[0].shape.coefficients.slice(4);
    expect(refusal(() => buildScene(parseCase(saved)))).toMatch(/^bodies.0.shape.coefficients: is damaged/);
  });

  it('is read again once its file has changed', async () => {
    await load('c.csv', table(SPHEROID), { body: HARD });
    const fatter = table(SPHEROID.map(([x, r]) => [x, 10 * r]));
    expectVolumes(await load('c.csv', fatter, { body: HARD }), [100 * spheroid], 1e-3);
  });

  const fishes = krmFile({ Sound: 0.005, Poking: 0.021 });

  it('of a KRM fish is a body with a swimbladder in it, each with its material', async () => {
    const problem = await load('fish.toml', fishes, { shape: { name: 'sound' } });
    expectVolumes(problem, [BODY, BLADDER].map(ellipsoidVolume), 0.01);
    expect(buildScene(problem).bodies).toMatchObject([
      { name: 'Sound body', parent: -1, boundary: { medium: { soundSpeed: 1570, density: 1070 } } },
      { name: 'Sound swimbladder', parent: 0, boundary: { medium: { soundSpeed: 345, density: 1.24 } } },
    ]);
  });

  it('has an inclusion that pokes through shrunk, with a warning', async () => {
    const problem = await load('fish.toml', fishes, { shape: { name: 'Poking' } });
    expect(buildScene(problem).bodies[1].parent).toBe(0);
    expect(wordNotices(buildScene(problem).notices).join()).toMatch(/swimbladder: it pokes through.*shrunk/);
    expect(shapeSummaries(problem)[1].fitError).toBeGreaterThan(0.002);
  });

  it('takes a given boundary on its outer body only, and drops what no sound reaches', async () => {
    const boundary = { type: 'fluid', soundSpeed: 1600, density: 1100 };
    const fluid = await load('store.json', datastoreFile(), { body: { boundary } });
    expectVolumes(fluid, [BODY, BLADDER].map(ellipsoidVolume), 0.01);
    expect(fluid.bodies).toMatchObject([{ boundary }, { boundary: { type: 'soft' } }]);
    const hard = await load('store.json', undefined, { body: HARD });
    expect(hard.bodies).toHaveLength(1);
    expect(wordNotices(buildScene(hard).notices).join()).toMatch(/swimbladder was left out/);
  });

  it('of a DWBA animal has circles square to its centreline, and a material relative to the medium', async () => {
    const problem = await load('shrimp.toml', dwbaFile());
    expectVolumes(problem, [ellipsoidVolume([0.02, 0.003, 0.003])], 0.01);
    expect(problem.bodies[0].boundary).toMatchObject({ soundSpeed: 1530, density: 1040 });
  });

  it('of a VMEC boundary is in metres, whatever the case is in', async () => {
    expectVolumes(await load('input.a', VMEC, { body: HARD, lengthUnit: 'mm' }), [2 * PI * PI * 3 * 0.24], 1e-12);
  });

  it('may be a stack of loops, in any sense and from any starting point, or a table of ellipses', async () => {
    const ts = Array.from({ length: 31 }, (_, i) => (PI * i) / 30);
    const loops = ts.flatMap((t, i) =>
      Array.from({ length: i % 30 ? 20 + i : 1 }, (_, j) =>
        ellipsoid(1, 2, 5)(t, i + ((-1) ** i * 2 * PI * j) / (20 + i)),
      ),
    );
    expectVolumes(await load('loops.txt', table(loops, ' '), { body: HARD }), [ellipsoidVolume([1, 2, 5])], 1e-3);
    const ellipses = 'height,x,width\n' + table(ts.map((t) => [2 * sin(t), 5 * cos(t), 4 * sin(t)]));
    expectVolumes(await load('ellipses.csv', ellipses, { body: HARD }), [ellipsoidVolume([1, 2, 5])], 0.01);
  });

  it('of a hollow mesh is a shell that holds the medium', async () => {
    const shell = binaryStl(joinMeshes(...[1, 2].map((r) => gridMesh(ellipsoid(r, r, r), 12, 24))));
    const problem = await load('shell.stl', shell, {
      body: { boundary: { type: 'fluid', soundSpeed: 900, density: 900 } },
    });
    expectVolumes(problem, [(32 * PI) / 3, (4 * PI) / 3], 1e-6);
    expect(problem.bodies[1].boundary).toMatchObject(WATER);
  });

  it.each([
    ['none.stl', undefined, {}, /^bodies.0.shape.path: .*no such file/],
    ['a.csv', table(SPHEROID), {}, /^bodies.0.boundary: a.csv gives no material/],
    ['fish.toml', fishes, {}, /^bodies.0.shape.name: .*"Sound", "Poking"/],
    ['fish.toml', fishes, { shape: { name: 'Pokng' } }, /Did you mean "Poking"/],
    ['input.a', VMEC, { shape: { unit: 'mm' } }, /^bodies.0.shape.unit: .*its own unit/],
    ['input.b', VMEC.slice(0, -4), {}, /cut off/],
  ])('%s is refused (%#)', (path, content, options, message) =>
    expect(load(path, content, options)).rejects.toThrow(message),
  );
});

describe('ringwave inspect', () => {
  const run = (name, content, ...options) => {
    writeFileSync(join(folder, name), content);
    return spawnSync(process.execPath, ['dist/cli.js', 'inspect', join(folder, name), ...options], {
      encoding: 'utf8',
    });
  };

  it('prints the measures in SI', () => {
    const [{ size, volume }] = JSON.parse(run('a.csv', table(SPHEROID), '--unit', 'mm', '--json').stdout).shapes;
    expect(size).toBeCloseTo(0.14, 4);
    expect(volume / ellipsoidVolume([0.07, 0.01, 0.01])).toBeCloseTo(1, 3);
  });

  it('lists the shapes of a file that holds several', () => {
    expect(run('two.toml', krmFile({ First: 0, Second: 0 })).stdout).toMatch(/--name:\s+First\s+Second/);
  });

  it('refuses a cube with status 2', () => {
    expect(run('cube.stl', binaryStl(cube()))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/sharp edges/),
    });
  });
});

describe.skipIf(!hasShared('data/shapes'))('a published file', () => {
  const inspect = (path, options) => inspectShapeFile(path, readFileSync(sharedPath('data/shapes', path)), options);

  it.each([
    ['vmec/input.li383_low_res', 2.9787, 5e-5],
    ['vmec/input.rotating_ellipse', 197.39, 5e-5],
    ['vmec/input.NuhrenbergZille_1988_QHS', 188.55, 5e-5],
    ['vmec/input.LandremanSenguptaPlunk_section5p3', 0.1992, 3e-4],
    ['meshes/unit_sphere.STL', (4 * PI) / 3, 1e-5],
    ['meshes/ico4.obj', (4 * PI) / 3, 1e-5],
    ['meshes/sphere.ply', (4 * PI) / 3, 1e-5],
    ['meshes/elipsoid.stl', ellipsoidVolume([5, 5, 2.5]), 1e-5],
    ['unusable/torus.STL', (PI * PI) / 2, 1e-4],
    // By the trapezoid rule over the table's rows
    ['profiles/suboff_hull.dat', 24.69, 3e-4],
  ])('%s has its volume', async (path, volume, tolerance) => {
    expect(abs((await inspect(path)).bodies[0].volume / volume - 1)).toBeLessThan(tolerance);
  });

  it('of a coarse organ is not taken for one with sharp edges', async () => {
    const [{ extents }] = (await inspect('meshes/GS370_uterus_2cm.msh', { unit: 'mm' })).bodies;
    extents.forEach((extent, axis) => expect(extent).toBeCloseTo([0.208, 0.158, 0.28][axis], 2));
  });

  it("has the tuna's backbone shrunk into its body", async () => {
    const { bodies } = await inspect('outlines/KRM_shapes.toml', { name: 'SkipjackTuna_backboneSkull_46.54cm' });
    expect(bodies[1]).toMatchObject({ parent: 0, shape: { warnings: [expect.stringMatching(/shrunk/)] } });
  });

  it('that is open is refused', () =>
    expect(inspect('unusable/open_hemisphere.stl')).rejects.toThrow(/open: 40 edges/));
});
