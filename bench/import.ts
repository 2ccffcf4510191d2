// Fits and solves every published shape file, and times the targets for imported shapes.
// Arguments pick parts: files, solves, targets, meshes.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../src-core/base/errors';
import { worded } from '../src-core/presentation/messages';
import type { Result } from '../src-core/case/result';
import { openEngine, solve } from '../src-core/analyses';
import { inspectShapeFile } from '../src-main/formats/shapes/inspect';
import { resolveShapeFiles } from '../src-main/formats/shapes/resolve';
import { binaryStl, ellipsoid, gridMesh, withMixedWinding } from '../test/support/grid-mesh';
import { hasShared, sharedPath } from '../test/support/shared-data';

const WATER = { soundSpeed: 1477.3, density: 1026.8 };
const HARD = { type: 'hard' };
const SHAPES = sharedPath('data/shapes');

type Solver = (label: string, input: object) => Promise<Result>;

async function timed<Value>(action: () => Promise<Value>): Promise<[value: Value, seconds: number]> {
  const start = performance.now();
  return [await action(), (performance.now() - start) / 1000];
}

const publishedFiles = () =>
  readdirSync(SHAPES).flatMap((folder) => readdirSync(join(SHAPES, folder)).map((name) => join(folder, name)));
const inspect = (path: string, name?: string) => inspectShapeFile(path, readFileSync(join(SHAPES, path)), { name });

async function fitPublished(): Promise<void> {
  for (const path of publishedFiles())
    try {
      const { names, bodies } = await inspect(path);
      for (const name of bodies.length > 0 ? [undefined] : names) {
        const [fitted, seconds] = await timed(() => inspect(path, name));
        for (const { name, volume, fitError, size, surface } of fitted.bodies)
          console.log(
            `${name.padEnd(52)} ${volume.toPrecision(6).padStart(14)} m³  fit ${(fitError / size).toExponential(1)}  ` +
              `${surface.breaks.length - 1} pieces, ${surface.modes} modes  ${seconds.toFixed(1)} s`,
          );
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.log(`refused: ${worded(error).message}`);
    }
}

/** The first shape of each file, two wavelengths long, to 1e-4. */
async function solvePublished(run: Solver): Promise<void> {
  for (const path of publishedFiles().filter((file) => !/cube|hemisphere/.test(file))) {
    const listing = await inspect(path);
    const name = listing.bodies.length > 0 ? undefined : listing.names[0];
    const [{ size, material }] = (name ? await inspect(path, name) : listing).bodies;
    await run(path, {
      medium: WATER,
      wavenumber: (4 * Math.PI) / size,
      tolerance: 1e-4,
      bodies: [{ shape: { type: 'file', path: join(SHAPES, path), name }, boundary: material ? undefined : HARD }],
      sources: [{ type: 'plane', direction: [1, 2, 2] }],
    });
  }
}

async function solveTargets(run: Solver): Promise<void> {
  await run('cod A, 38 kHz, 1e-3 (target 60 s)', {
    medium: WATER,
    frequency: 38_000,
    tolerance: 1e-3,
    bodies: [{ shape: { type: 'file', path: join(SHAPES, 'outlines/cod_A_datastore.toml') } }],
    sources: [{ type: 'plane', direction: [0, 0, 1] }],
  });
  await run('SUBOFF, 5 kHz, 1e-4 (target 20 s)', {
    medium: WATER,
    frequency: 5000,
    lengthUnit: 'ft',
    tolerance: 1e-4,
    bodies: [{ shape: { type: 'file', path: join(SHAPES, 'profiles/suboff_hull.dat') }, boundary: HARD }],
    sources: [{ type: 'plane', direction: [1, 0, 0] }],
  });
}

/** Far fields of files against those of the shapes that they were made from. */
async function compareWithExact(run: Solver, folder: string): Promise<void> {
  const rows = Array.from({ length: 140 }, (_, i) => [-70 + (140 * i) / 139, (20 * Math.sqrt(i * (139 - i))) / 139]);
  const pairs = [
    [
      'ellipsoid.stl',
      binaryStl(withMixedWinding(gridMesh(ellipsoid(30, 50, 80), 31, 50, { jitter: 0.5 }))),
      [30, 50, 80],
    ],
    ['spheroid.csv', rows.map((row) => row.map((x) => x.toFixed(3)).join()).join('\n'), [10, 10, 70]],
  ] as const;
  const directions = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 2, 2],
    [-1, -2, -2],
  ];
  const sources = [{ type: 'plane', direction: [1, 2, 2] }];
  for (const [name, content, semiAxes] of pairs) {
    writeFileSync(join(folder, name), content);
    const setting = {
      wavenumber: 90,
      lengthUnit: 'mm',
      tolerance: 1e-6,
      sources,
      outputs: { farField: { directions } },
    };
    const farField = async (label: string, shape: object) =>
      (await run(label, { ...setting, bodies: [{ shape, boundary: HARD }] })).farField;
    const fitted = await farField(name, { type: 'file', path: join(folder, name) });
    const exact = await farField('the exact shape', { type: 'ellipsoid', semiAxes });
    const gap = Math.max(...exact.map(({ re, im }, i) => Math.hypot(re - fitted[i].re, im - fitted[i].im)));
    const most = Math.max(...exact.map(({ re, im }) => Math.hypot(re, im)));
    console.log(`  far fields differ by ${(gap / most).toExponential(1)} (target 1e-3)`);
  }
}

async function fitLargeMeshes(): Promise<void> {
  const pear = (t: number, theta: number) => {
    const [x, y, z] = ellipsoid(0.8, 0.6, 1)(t, theta);
    return [x * (1 - 0.3 * z), y * (1 - 0.2 * z) + 0.3 * z * z, z];
  };
  for (const [rows, columns] of [
    [251, 400],
    [801, 1250],
  ]) {
    const bytes = binaryStl(gridMesh(pear, rows, columns));
    const [{ bodies }, seconds] = await timed(() => inspectShapeFile('pear.stl', bytes));
    const error = (bodies[0].fitError / bodies[0].size).toExponential(1);
    console.log(`STL of ${2 * (rows - 1) * columns} triangles: ${seconds.toFixed(1)} s, fit ${error}`);
  }
}

export async function run(args: string[]): Promise<void> {
  const wanted = (part: string) => args.length === 0 || args.includes(part);
  const folder = mkdtempSync(join(tmpdir(), 'ringwave-bench-'));
  const directory = fileURLToPath(new URL('../dist', import.meta.url));
  const engine = await openEngine({ directory, threads: availableParallelism(), memoryBytes: 4 * 2 ** 30 });
  const solver: Solver = async (label, input) => {
    const [{ result }, seconds] = await timed(async () => solve(engine, await resolveShapeFiles(input, folder)));
    console.log(
      `${label.padEnd(48)} ${result.converged ? 'converged' : 'NOT CONVERGED'}, estimate ` +
        `${result.errorEstimate.toExponential(1)}, ${result.unknowns} unknowns, ${seconds.toFixed(1)} s with the fit`,
    );
    return result;
  };
  try {
    const published = hasShared('data/shapes');
    if (!published) console.log('../shared/data/shapes is absent: the published files are skipped.');
    if (published && wanted('files')) await fitPublished();
    if (published && wanted('solves')) await solvePublished(solver);
    if (published && wanted('targets')) await solveTargets(solver);
    if (wanted('targets')) await compareWithExact(solver, folder);
    if (wanted('meshes')) await fitLargeMeshes();
  } finally {
    await engine.close();
    rmSync(folder, { recursive: true });
  }
}
