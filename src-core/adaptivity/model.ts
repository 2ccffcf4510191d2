// A scene as the solver sees it: its fluids, and its surfaces parametrized to make the most of its symmetry.
import { memoize } from '../base/memo';
import type { Medium, Scene } from '../scene/scene';
import type { Vector } from '../base/values';
import { hasSharpStep } from '../base/formula/tape';
import { looseBox } from '../geometry/bounds';
import { axisOnSphere } from '../geometry/detail';
import { Frame, NORMAL, R } from '../geometry/frame';
import { revolutionOf, shareAxis } from '../geometry/revolution';
import { roughMeasures } from '../geometry/rough-measures';
import { parameterLength, type Surface } from '../geometry/surface';
import { distance, subtract } from '../base/vector';
import { minus, modulus } from '../base/complex';
import type { Symmetry } from '../discretization/rings/mirrors';
import { measureRing } from '../discretization/rings/panels';
import { reflectionOf } from '../discretization/rings/reflection';
import { type DataNeeds, dataNeeds, detailOn } from './rings/roughness';
import { surfaceWavenumber } from '../physics/surface-waves';

/** A body's face toward one fluid. */
export interface Side {
  body: number;
  /** The body that the fluid fills, or -1 for the unbounded one. */
  region: number;
  /** 1 if the fluid is outside the body, -1 if inside. */
  sign: 1 | -1;
  medium: Medium;
  /** The normal derivative here over that on the body's first side. */
  fluxRatio: number;
}

export interface Asked {
  tolerance: number;
  /** Whether the values on the whole surface are. */
  surface: boolean;
}

export interface Model {
  scene: Scene;
  surfaces: Surface[];
  /** For each body, the side that its boundary condition faces, and then for a fluid body its inside. */
  sides: Side[][];
  /** For each body: the largest |k| beside it, and the coupling parameter η. */
  wavenumbers: number[];
  couplings: number[];
  /** Whether symmetries may be used. */
  symmetry: boolean;
  /** The operators map each harmonic to itself. */
  revolution: boolean;
  /** So do the boundary conditions: the solution has only the harmonics of the data. */
  uncoupled: boolean;
  /** What the model was made for. */
  asked: Asked;
  data: DataNeeds[];
  /** For each body, the wavenumber of the waves that its wall carries; 0 if there are none to allow for. */
  surfaceWaves: number[];
}

export function mediumOf({ bodies, medium }: Scene, region: number): Medium {
  const boundary = bodies[region]?.boundary;
  return boundary?.type === 'fluid' ? boundary.medium : medium;
}

export function sidesOf(scene: Scene, body: number): Side[] {
  const { boundary, parent } = scene.bodies[body];
  if (body === 0 && scene.domain === 'interior')
    return [{ body, region: 0, sign: -1, medium: scene.medium, fluxRatio: 1 }];
  const outer: Side = { body, region: parent, sign: 1, medium: mediumOf(scene, parent), fluxRatio: 1 };
  if (boundary.type !== 'fluid') return [outer];
  const { medium } = boundary;
  return [outer, { body, region: body, sign: -1, medium, fluxRatio: medium.density / outer.medium.density }];
}

function variesAround(surface: Surface, { boundary }: Scene['bodies'][number]): boolean {
  if (boundary.type !== 'impedance') return false;
  const detail = detailOn({ boundary }, surface);
  if (detail) return !detail.isAxisymmetric();
  const frame = new Frame(surface);
  for (let ring = 0.5; ring < 64; ring++) {
    frame.ring((parameterLength(surface) * ring) / 64);
    const valueAt = (theta: number) => boundary.value(frame.at(theta).vector(R), frame.vector(NORMAL));
    const first = valueAt(0);
    // Steps of the golden angle fall in step with no wave.
    for (let j = 1; j < 24; j++)
      if (modulus(minus(valueAt(2.39996 * (j + 24 * ring)), first)) > 1e-13 * modulus(first)) return true;
  }
  return false;
}

/** The axis about which the first boundary value that can have sharp features is symmetric, on a sphere. */
function dataAxis({ bodies }: Scene): Vector | undefined {
  const axes = bodies.map(({ boundary, surface }) => {
    if (!('value' in boundary) || !hasSharpStep(boundary.value.tape)) return undefined;
    const round = revolutionOf(surface);
    if (!round?.isSphere) return undefined;
    const radius = distance(new Frame(surface).ring(0).at(0).vector(R), round.origin);
    return axisOnSphere(boundary.value.tape, round.origin, radius);
  });
  return axes.find(Boolean);
}

export function buildModel(scene: Scene, symmetry: boolean, asked: Asked = { tolerance: 1e-6, surface: false }): Model {
  const given = scene.bodies.map((body) => body.surface);
  const [source] = scene.sources;
  const preferred = (centre: Vector) =>
    dataAxis(scene) ?? (source?.type === 'point' ? subtract(source.position, centre) : source?.direction);
  const aligned = symmetry ? shareAxis(given, scene.ground ? [0, 0, 1] : undefined, preferred) : undefined;
  const surfaces = aligned ?? given;
  const sides = scene.bodies.map((_, body) => sidesOf(scene, body));
  const wavenumbers = sides.map((own) => Math.max(...own.map((side) => modulus(side.medium.wavenumber))));
  const revolution = aligned !== undefined;
  const uncoupled = revolution && surfaces.every((surface, body) => !variesAround(surface, scene.bodies[body]));
  const setting = { ...asked, points: scene.points, revolution, uncoupled };
  return {
    scene,
    surfaces,
    sides,
    wavenumbers,
    couplings: given.map((surface, body) =>
      Math.max(modulus(sides[body][0].medium.wavenumber), 1 / thickness(surface)),
    ),
    symmetry,
    revolution,
    uncoupled,
    asked,
    data: scene.bodies.map((own, body) =>
      dataNeeds(own, surfaces[body], { ...setting, wavenumber: wavenumbers[body] }),
    ),
    surfaceWaves: scene.bodies.map((own, body) => surfaceWavenumber(scene, own, sides[body][0].medium, setting)),
  };
}

/** Whether a given pressure or velocity is rough. The solution's tails then say nothing of the fields' error. */
export const hasRoughDrive = ({ scene, data }: Model): boolean =>
  data.some(({ rough }, body) => rough && scene.bodies[body].boundary.type !== 'impedance');

export const hasImpedanceStep = ({ scene, data }: Model): boolean =>
  data.some(({ rough }, body) => rough?.detail.jumps && scene.bodies[body].boundary.type === 'impedance');

/** 3V/A, which for a sphere is the radius. */
export function thickness(surface: Surface): number {
  const { volume, area } = roughMeasures(surface);
  return (3 * volume) / area;
}

/** k²A/4π: the number of waves that can travel along a surface. */
export const trappedWaves = (surface: Surface, { wavenumber }: Medium): number =>
  (wavenumber.re ** 2 * roughMeasures(surface).area) / (4 * Math.PI);

/** Whether a body's operator on itself has the symmetries of its surface. */
export const keepsSymmetries = ({ scene, sides, symmetry }: Model, body: number): boolean =>
  symmetry && !(scene.ground && sides[body][0].region === -1);

export function reflectionOn(model: Model, body: number): Symmetry | undefined {
  const { bodies } = model.scene;
  // Bodies of revolution are solved directly, and then the whole system must share the reflection.
  if (model.revolution && (bodies.length > 1 || bodies[0].boundary.type === 'impedance')) return undefined;
  const { symmetry } = keepsSymmetries(model, body) ? reflectionOf(model.surfaces[body]) : {};
  return model.revolution && symmetry?.mirror !== 1 ? undefined : symmetry;
}

const ringSpeed = memoize((surface: Surface): number => {
  const frame = new Frame(surface);
  const speeds = Array.from(
    { length: 16 },
    (_, i) => measureRing(frame, (parameterLength(surface) * (i + 0.5)) / 16).ringSpeed,
  );
  return Math.max(...speeds);
});

/** The highest wave round a ring that can travel along the surface, with those that nearly can. */
export function travellingWave(surface: Surface, wavenumber: number): number {
  const wave = wavenumber * ringSpeed(surface);
  return Math.ceil(wave + Math.cbrt(wave));
}

/** No more than the distance between two bodies, if that is a good part of the smaller one's size. */
export function wideGap(a: Surface, b: Surface): number | undefined {
  const [one, other] = [looseBox(a), looseBox(b)];
  const gap = Math.hypot(
    ...one.low.map((low, axis) => Math.max(0, low - other.high[axis], other.low[axis] - one.high[axis])),
  );
  return gap > 0.25 * Math.min(roughMeasures(a).extent, roughMeasures(b).extent) ? gap : undefined;
}
