// Cases with exact answers: spheres by their series, and any shape driven by the field of sources hidden behind it.
import { type Case } from '../../src-core/case/schema';
import { parseCase } from '../../src-core/case/parse';
import type { Complex, Vector } from '../../src-core/base/values';
import { add, distance, dot, normalize, scale, subtract } from '../../src-core/base/vector';
import { complex, plus, scaled, times, ZERO, wave } from '../../src-core/base/complex';
import {
  type ExteriorField,
  type Field,
  interiorSphere,
  type Layer,
  type ScatteredField,
  scatteringSphere,
  type Source,
  type Wall,
} from './sphere-series';

export type Json = Record<string, unknown>;
export type Exact = Field &
  Partial<ScatteredField> & {
    /** Where a quadrature of the field over the surfaces would not give them; each with its own error. */
    radiation?(): { power: number; impedance: Complex | null; error: number };
    volume?: number;
    /** The largest pressure on the surfaces, where samples would not find it. */
    surfacePressure?: number;
  };

/** A case as a file would hold it, and its total field. */
export interface Trial {
  input: Json;
  exact: Exact;
  /** Whether its far field is not to be asked for. */
  pointsOnly?: boolean;
  /** Whether the input has outputs that suit it already. */
  hasOutputs?: boolean;
}

const toComplex = (value: unknown): Complex =>
  Array.isArray(value) ? complex(value[0], value[1]) : complex(value as number);
const lossy = (k: number, decibelsPerMetre: number): Complex => complex(k, (decibelsPerMetre * Math.log(10)) / 20);

function mediumOf({ medium, wavenumber, frequency = NaN }: Case) {
  const omega = wavenumber ? wavenumber * medium.soundSpeed : 2 * Math.PI * frequency;
  return { omega, density: medium.density, k: lossy(omega / medium.soundSpeed, medium.attenuation) };
}

/** The polar angle and the azimuth of some parametrizations of a sphere. The first is one of revolution. */
const ANGLES = {
  stretched: ['t + 0.15*sin(2*t) + 0.2*sin(t)', 'theta'],
  uneven: ['t', 'theta + 0.25*sin(theta)'],
  twisted: ['t', '0.8*cos(t) - theta'],
  tilted: ['t + 0.15*sin(t)^2*cos(theta)', 'theta'],
};
export type SphereForm = 'round' | keyof typeof ANGLES;
export const SPHERE_FORMS = ['round', ...Object.keys(ANGLES)] as SphereForm[];

export function sphereShape(radius: number, form: SphereForm = 'round'): Json {
  if (form === 'round') return { type: 'sphere', radius };
  const [polar, azimuth] = ANGLES[form];
  const ring = `${radius}*sin(${polar})`;
  const [x, y, z] = [`${ring}*cos(${azimuth})`, `${ring}*sin(${azimuth})`, `${radius}*cos(${polar})`];
  return { type: 'formula', topology: 'sphere', x, y, z };
}

export interface SphereSetting extends Json {
  /** Radius and boundary, from the outside in. */
  layers: [number, Json][];
  form?: SphereForm;
  centre?: Vector;
  rotation?: Vector;
}

/** Concentric spheres and one source. Other keys go into the case as they are. */
export function sphereTrial({ layers, form, centre = [0, 0, 0], rotation, ...rest }: SphereSetting): Trial {
  const bodies = layers.map(([radius, boundary]) => ({
    shape: sphereShape(radius, form),
    boundary,
    position: centre,
    ...(rotation && { rotation }),
  }));
  const input = { sources: [{ type: 'plane', direction: [1, 2, 2] }], bodies, ...rest };
  const problem = parseCase(input);
  const { omega, density, k } = mediumOf(problem);
  let wetting = density;
  const series = problem.bodies.map(({ boundary }, i): Layer => {
    const [radius, given] = layers[i];
    if (boundary?.type !== 'fluid')
      return {
        radius,
        type: given.type,
        impedance: toComplex(given.impedance),
        omegaDensity: omega * wetting,
      } as Layer;
    wetting = boundary.density;
    const wavenumber = lossy(omega / boundary.soundSpeed, boundary.attenuation);
    return { radius, type: 'fluid', wavenumber, densityRatio: wetting / density };
  });
  const [given] = problem.sources;
  const amplitude = toComplex(given.amplitude);
  const source: Source =
    given.type === 'plane'
      ? { ...given, amplitude: times(amplitude, wave(k, dot(normalize(given.direction), centre))) }
      : { ...given, amplitude, position: subtract(given.position, centre) };
  const field: Exact =
    problem.domain === 'interior' && source.type === 'point'
      ? interiorSphere(k, series[0] as Wall & Layer, source)
      : scatteringSphere(k, series, source);
  const { farField } = field;
  const exact: Exact = {
    ...field,
    pressure: (point) => field.pressure(subtract(point, centre)),
    gradient: (point) => field.gradient(subtract(point, centre)),
    farField: farField && ((toward) => times(farField(toward), wave(k, -dot(normalize(toward), centre)))),
  };
  return { input, exact };
}

interface Monopole {
  position: Vector;
  amplitude: number;
}

/** Σ A exp(ikr)/r */
function monopoleField(k: Complex, poles: Monopole[]): ExteriorField {
  const total = (term: (pole: Monopole) => Complex) =>
    poles.reduce((sum, pole) => plus(sum, scaled(term(pole), pole.amplitude)), ZERO);
  return {
    pressure: (point) =>
      total(({ position }) => scaled(wave(k, distance(point, position)), 1 / distance(point, position))),
    gradient: (point) =>
      [0, 1, 2].map((axis) =>
        total(({ position }) => {
          const r = distance(point, position);
          return scaled(times(wave(k, r), complex(-k.im - 1 / r, k.re)), (point[axis] - position[axis]) / (r * r));
        }),
      ),
    farField: (toward) => total(({ position }) => wave(k, -dot(normalize(toward), position))),
  };
}

/** Formulas for that field's pressure on a surface, or for its normal velocity ∂p/∂n over iωρ. */
function monopoleFormulas(type: string, k: Complex, omegaDensity: number, poles: Monopole[]): string[] {
  const terms = poles.map(({ position, amplitude }) => {
    const [x, y, z] = ['x', 'y', 'z'].map((name, axis) => `(${name}-(${position[axis]}))`);
    const r = `sqrt(${x}^2+${y}^2+${z}^2)`;
    const [size, cos, sin] = [`(${amplitude})*exp(-${k.im}*${r})/${r}`, `cos(${k.re}*${r})`, `sin(${k.re}*${r})`];
    if (type === 'pressure') return [`${size}*${cos}`, `${size}*${sin}`];
    const [along, decay] = [`${size}*(${x}*nx+${y}*ny+${z}*nz)/${r}/${omegaDensity}`, `(${k.im}+1/${r})`];
    return [`${along}*(${k.re}*${cos}-${decay}*${sin})`, `${along}*(${k.re}*${sin}+${decay}*${cos})`];
  });
  return [0, 1].map((part) => terms.map((term) => term[part]).join('+'));
}

export interface HiddenSetting extends Json {
  /** As in a case, with `driven` in place of the boundary. */
  bodies: (Json & { driven: 'pressure' | 'velocity' })[];
  /** Where there is no fluid. Their images in the ground are added. */
  poles: Monopole[];
}

/** Boundaries driven so that the field in the fluid is that of the poles. */
export function hiddenTrial({ bodies, poles, ...rest }: HiddenSetting): Trial {
  const problem = parseCase({ ...rest, bodies: [{ shape: sphereShape(1), boundary: { type: 'soft' } }] });
  const { omega, density, k } = mediumOf(problem);
  const images = (problem.ground ? poles : []).map(({ position, amplitude }) => ({
    position: add(position, scale([0, 0, -2], position[2])),
    amplitude: problem.ground === 'soft' ? -amplitude : amplitude,
  }));
  const all = [...poles, ...images];
  const driven = bodies.map(({ driven: type, ...body }) => ({
    ...body,
    boundary: { type, value: monopoleFormulas(type, k, omega * density, all) },
  }));
  const { farField, ...near } = monopoleField(k, all);
  return {
    input: { ...rest, bodies: driven, sources: [] },
    exact: problem.domain === 'interior' ? near : { ...near, farField },
  };
}
