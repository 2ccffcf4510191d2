// A scene as rings see it: its surfaces parametrized to make the most of its symmetry, and what its data need.
import { minus, modulus } from '../../base/complex';
import { hasSharpStep } from '../../base/formula/tape';
import { memoize } from '../../base/memo';
import type { Vector } from '../../base/values';
import { distance, subtract } from '../../base/vector';
import type { Grid } from '../../case/result';
import type { Symmetry } from '../../discretization/rings/mirrors';
import { measureRing } from '../../discretization/rings/panels';
import { reflectionOf } from '../../discretization/rings/reflection';
import { axisOnSphere, detailOf } from '../../geometry/detail';
import { Frame, R } from '../../geometry/frame';
import { revolutionOf, shareAxis } from '../../geometry/revolution';
import { parameterLength, type Surface } from '../../geometry/surface';
import type { Condition } from '../../physics/condition';
import { type Model, modelOf } from '../../physics/model';
import type { Scene } from '../../scene/scene';
import { type Asked, hasRoughDrive, type Resolution } from '../method';
import { type DataNeeds, dataNeeds, onFrame } from './roughness';
import { surfaceWavenumber } from './surface-waves';

export interface RingResolution extends Resolution {
  grids: Grid[];
}

export interface RingModel extends Model {
  surfaces: Surface[];
  /** The operators map each harmonic to itself. */
  revolution: boolean;
  /** So do the boundary conditions: the solution has only the harmonics of the data. */
  uncoupled: boolean;
  /** What the model was made for. */
  asked: Asked;
  data: DataNeeds[];
  hasRoughDrive: boolean;
  /** For each body, the wavenumber of the waves that its wall carries; 0 if there are none to allow for. */
  surfaceWaves: number[];
}

function variesAround(surface: Surface, { given }: Condition): boolean {
  if (given?.role !== 'admittance') return false;
  const detail = detailOf(given.tape, surface);
  if (detail) return !detail.isAxisymmetric();
  const frame = new Frame(surface);
  for (let ring = 0.5; ring < 64; ring++) {
    frame.ring((parameterLength(surface) * ring) / 64);
    const valueAt = (theta: number) => onFrame(given)(frame.at(theta));
    const first = valueAt(0);
    // Steps of the golden angle fall in step with no wave.
    for (let j = 1; j < 24; j++)
      if (modulus(minus(valueAt(2.39996 * (j + 24 * ring)), first)) > 1e-13 * modulus(first)) return true;
  }
  return false;
}

/** The axis about which the first boundary value that can have sharp features is symmetric, on a sphere. */
function dataAxis({ scene, conditions }: Model): Vector | undefined {
  const axes = scene.bodies.map(({ surface }, body) => {
    const { given } = conditions[body];
    if (!given || !hasSharpStep(given.tape)) return undefined;
    const round = revolutionOf(surface);
    if (!round?.isSphere) return undefined;
    const radius = distance(new Frame(surface).ring(0).at(0).vector(R), round.origin);
    return axisOnSphere(given.tape, round.origin, radius);
  });
  return axes.find(Boolean);
}

export function buildRingModel(scene: Scene, asked: Asked): RingModel {
  const model = modelOf(scene);
  const { conditions, sides, wavenumbers } = model;
  const given = scene.bodies.map((body) => body.surface);
  const [source] = scene.sources;
  const preferred = (centre: Vector) =>
    dataAxis(model) ?? (source?.type === 'point' ? subtract(source.position, centre) : source?.direction);
  const aligned = asked.symmetry ? shareAxis(given, scene.ground ? [0, 0, 1] : undefined, preferred) : undefined;
  const surfaces = aligned ?? given;
  const revolution = aligned !== undefined;
  const uncoupled = revolution && surfaces.every((surface, body) => !variesAround(surface, conditions[body]));
  const setting = { ...asked, points: scene.points, revolution, uncoupled };
  const data = conditions.map((own, body) =>
    dataNeeds(own, surfaces[body], { ...setting, wavenumber: wavenumbers[body] }),
  );
  return {
    ...model,
    surfaces,
    revolution,
    uncoupled,
    asked,
    data,
    hasRoughDrive: hasRoughDrive({ model, rough: data.map(({ rough }) => rough) }),
    surfaceWaves: conditions.map((own, body) =>
      surfaceWavenumber(scene, given[body], own, sides[body][0].medium, setting),
    ),
  };
}

/** Whether a body's operator on itself has the symmetries of its surface. */
export const keepsSymmetries = ({ scene, sides, asked }: RingModel, body: number): boolean =>
  asked.symmetry && !(scene.ground && sides[body][0].region === -1);

export function reflectionOn(model: RingModel, body: number): Symmetry | undefined {
  const { conditions } = model;
  // Bodies of revolution are solved directly, and then the whole system must share the reflection.
  if (model.revolution && (conditions.length > 1 || conditions[0].given?.role === 'admittance')) return undefined;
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
