// The targets of Jech et al. (2015), JASA 138, 3742, and the tables of their target strengths.
import { readFileSync } from 'node:fs';
import type { Json } from './exact-cases';
import { sharedPath } from './shared-data';

export const SPHERE_TABLE = 'data/jech2015/Benchmark_Frequency_TS.csv';
export const SPHEROID_TABLE = 'reference/spheroid-38khz.csv';

export function readTable(path: string): Record<string, number>[] {
  const [names, ...rows] = readFileSync(sharedPath(path), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(names.map((name, i) => [name, Number(cells[i])])));
}

const fluid = (density: number, soundSpeed: number) => ({ type: 'fluid', density, soundSpeed });
const WATER = { density: 1026.8, soundSpeed: 1477.3 };
export const MATERIALS = {
  hard: { type: 'hard' },
  soft: { type: 'soft' },
  gas: fluid(1.24, 345),
  weak: fluid(1028.9, 1480.3),
};

/** The boundaries at radii of 10 and 9 mm. */
export const SPHERE_COLUMNS: Record<string, Json[]> = {
  Sphere_Rigid: [MATERIALS.hard],
  Sphere_PressureRelease: [MATERIALS.soft],
  Sphere_Gas: [MATERIALS.gas],
  Sphere_WeaklyScattering: [MATERIALS.weak],
  ShellSphere_PressureRelease: [MATERIALS.weak, MATERIALS.soft],
  ShellSphere_Gas: [fluid(1070, 1570), MATERIALS.gas],
  ShellSphere_WeaklyScattering: [MATERIALS.weak, fluid(1031, 1483.3)],
};

/** A relative error of 1e-5 is under 1e-4 dB. */
const target = (kilohertz: number, degreesFromAxis: number, bodies: Json[]): Json => ({
  medium: WATER,
  frequency: 1000 * kilohertz,
  tolerance: 1e-5,
  bodies,
  sources: [
    { type: 'plane', direction: [Math.sin, () => 0, Math.cos].map((part) => part((degreesFromAxis * Math.PI) / 180)) },
  ],
});

export const sphereTarget = (column: string, kilohertz: number): Json =>
  target(
    kilohertz,
    0,
    SPHERE_COLUMNS[column].map((boundary, i) => ({ shape: { type: 'sphere', radius: [0.01, 0.009][i] }, boundary })),
  );

export const spheroidTarget = (boundary: Json, degreesFromAxis: number): Json =>
  target(38, degreesFromAxis, [{ shape: { type: 'ellipsoid', semiAxes: [0.01, 0.01, 0.07] }, boundary }]);
