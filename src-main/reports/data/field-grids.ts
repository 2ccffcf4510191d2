// A run's surfaces and slices as grids for ParaView.
import type { Result, SurfacePlot } from '../../../src-core/case/result';
import { type Slice, type SliceRequest, slicePoints } from '../../contracts/slice';
import { meshOf } from '../figures/mesh';
import type { SolvedRun } from '../../contracts/report';
import { vtuOf, type DataArray } from './vtk';

/** m/s: the usual reference of a velocity level. */
const REFERENCE_VELOCITY = 1e-9;
/** Where a field vanishes its level stops here, since viewers cannot scale an infinity. */
const LOWEST_LEVEL = -200;

/** Names are ASCII without spaces, as ParaView's calculator wants them, and end in their unit. */
function partsOf(name: string, unit: string, pairs: Float32Array, reference: number): DataArray[] {
  const part = (suffix: string, read: (re: number, im: number) => number) => ({
    name: `${name}_${suffix}`,
    values: Float32Array.from({ length: pairs.length / 2 }, (_, i) => read(pairs[2 * i], pairs[2 * i + 1])),
  });
  return [
    part(`magnitude_${unit}`, Math.hypot),
    part(`real_${unit}`, (re) => re),
    part(`imag_${unit}`, (_, im) => im),
    part('level_dB', (re, im) => Math.max(LOWEST_LEVEL, 20 * Math.log10(Math.hypot(re, im) / Math.SQRT2 / reference))),
    part('phase_deg', (re, im) => (Math.atan2(im, re) * 180) / Math.PI),
  ];
}

function aboutRun(name: string, result: Result) {
  return {
    remarks: [name, `Time factor ${result.timeConvention}. Lengths in metres. Levels are of the root mean square.`],
    fieldData: {
      frequency_Hz: result.frequency,
      wavenumber_rad_per_m: result.wavenumber,
      reference_pressure_Pa: result.referencePressure,
      time_factor_exponent_sign: -1,
      converged: Number(result.converged),
      error_estimate: result.errorEstimate,
    },
  };
}

/** Joins pieces that each keep some of their vertices, and number their triangles' corners among those kept. */
function joined<Piece>(pieces: Piece[], meshes: { vertices: number[]; triangles: number[] }[]) {
  let first = 0;
  const corners = meshes.flatMap(({ vertices, triangles }) => {
    const offset = first;
    first += vertices.length;
    return triangles.map((corner) => corner + offset);
  });
  const gather = (read: (piece: Piece) => ArrayLike<number>, size: number) => {
    const values = new Float32Array(size * first);
    let at = 0;
    meshes.forEach(({ vertices }, i) => {
      const source = read(pieces[i]);
      for (const vertex of vertices) for (let j = 0; j < size; j++) values[at++] = source[size * vertex + j];
    });
    return values;
  };
  const owners = meshes.flatMap(({ triangles }, i) => Array<number>(triangles.length / 3).fill(i + 1));
  return { triangles: Int32Array.from(corners), owners: Int32Array.from(owners), gather };
}

/** Each body is a closed mesh with outward triangles. */
export function surfacesVtu({ name, document: result }: SolvedRun, plots: SurfacePlot[]): string {
  const { triangles, owners, gather } = joined(plots, plots.map(meshOf));
  const field = (key: 'pressure' | 'velocity') => gather((plot) => plot[key], 2);
  const { remarks, fieldData } = aboutRun(name, result);
  return vtuOf({
    points: gather(({ positions }) => positions, 3),
    triangles,
    pointData: [
      ...partsOf('pressure', 'Pa', field('pressure'), result.referencePressure),
      ...partsOf('normal_velocity', 'm_per_s', field('velocity'), REFERENCE_VELOCITY),
      { name: 'normal', values: gather(({ normals }) => normals, 3), components: 3 },
    ],
    cellData: [{ name: 'body', values: owners }],
    fieldData,
    remarks: [...remarks, ...plots.map((plot, i) => `Body ${i + 1}: ${plot.name}`)],
  });
}

/** The cells whose corners all lie in a fluid. */
function wetMesh({ columns, rows, total }: SliceRequest & Slice) {
  const numbers = new Map<number, number>();
  const triangles: number[] = [];
  for (let at = 0; at < columns * (rows - 1); at++) {
    if ((at + 1) % columns === 0) continue;
    for (const corners of [
      [at, at + 1, at + columns + 1],
      [at, at + columns + 1, at + columns],
    ]) {
      if (!corners.every((corner) => Number.isFinite(total[2 * corner]))) continue;
      for (const corner of corners) if (!numbers.has(corner)) numbers.set(corner, numbers.size);
      triangles.push(...corners.map((corner) => numbers.get(corner) as number));
    }
  }
  return { vertices: [...numbers.keys()], triangles };
}

export function slicesVtu({ name, document: result }: SolvedRun, slices: (SliceRequest & Slice)[]): string {
  const { triangles, owners, gather } = joined(slices, slices.map(wetMesh));
  const field = (key: keyof Slice) => gather((slice) => slice[key], 2);
  return vtuOf({
    points: gather(slicePoints, 3),
    triangles,
    pointData: [
      ...partsOf('pressure', 'Pa', field('total'), result.referencePressure),
      ...partsOf('scattered_pressure', 'Pa', field('scattered'), result.referencePressure),
    ],
    cellData: [{ name: 'slice', values: owners }],
    ...aboutRun(name, result),
  });
}
