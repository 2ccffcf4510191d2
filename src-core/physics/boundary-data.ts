// The known vectors of a scene's equations: the incident field and the prescribed values on each body.
import type { Scene } from '../scene/scene';
import type { Frame } from '../geometry/frame';
import { complex, ONE, scaled, times } from '../base/complex';
import { toHarmonics, toValues } from '../discretization/rings/fourier';
import {
  entryCount,
  fluxScale,
  nodeFrames,
  type Panels,
  sampleNodes,
  scaleRings,
} from '../discretization/rings/panels';
import { project, type Projection } from '../discretization/rings/projection';
import { IncidentField } from './incident';
import { type Model, sidesOf } from '../adaptivity/model';
import { enteringValue, type Roughness } from '../adaptivity/rings/roughness';

/** A body's known vectors, in this order. Those of its second side follow the first's. */
export const [PRESCRIBED, INCIDENT_VALUE, INCIDENT_FLUX] = [0, 1, 2];
export const KNOWNS_PER_BODY = 5;

/** The pressure and the flux of a field at the nodes. */
function traces(panels: Panels, field: Pick<IncidentField, 'at'>): [value: Float64Array, flux: Float64Array] {
  const [value, flux] = [0, 1].map(() => new Float64Array(2 * entryCount(panels)));
  const [frames, point] = [nodeFrames(panels), new Float64Array(3)];
  for (let from = 0, to = 0; from < frames.length; from += 6) {
    for (let axis = 0; axis < 3; axis++) point[axis] = frames[from + axis];
    const at = field.at(point);
    for (let part = 0; part < 2; part++, to++) {
      value[to] = at[part];
      flux[to] = at[2 + part] * frames[from + 3] + at[4 + part] * frames[from + 4] + at[6 + part] * frames[from + 5];
    }
  }
  return [value, flux];
}

/** J over its root mean square on the ring, at the nodes. */
export const jacobianShares = (panels: Panels): Float64Array =>
  sampleNodes(panels, ({ jacobian }, ring) => complex(jacobian / panels.rings[ring].jacobian));

/** What a body's boundary condition gives on its panels. */
export interface BodyData {
  /** Fourier coefficients of a `pressure` boundary's pressure or a `velocity` boundary's flux. */
  prescribed?: Float64Array;
  /** At the nodes of an `impedance` boundary, the ratio of flux to pressure. */
  admittance?: Float64Array;
  /** Of a rough value, in the units of p, ∂p/∂n or their ratio. */
  projected?: Projection & { rough: Roughness };
}

export function boundaryData({ scene, sides, data }: Model, body: number, panels: Panels, efolds: number): BodyData {
  const { type } = scene.bodies[body].boundary;
  const entering = enteringValue(scene.bodies[body]);
  if (!entering) return {};
  const [{ sign, medium }] = sides[body];
  const isFlux = type !== 'pressure';
  // ∂p/∂n = iωρ v, and a wall gives way to the pressure.
  const factor = isFlux
    ? complex(0, (type === 'impedance' ? -sign : 1) * scene.angularFrequency * medium.density)
    : ONE;
  const valueAt = (frame: Frame) => times(factor, entering(frame));
  const { rough } = data[body];
  if (!rough) {
    const values = sampleNodes(panels, (frame, ring) =>
      scaled(valueAt(frame), isFlux ? frame.jacobian / fluxScale(panels, ring) : 1),
    );
    return type === 'impedance' ? { admittance: values } : { prescribed: toHarmonics(panels, values) };
  }
  const projected = { ...project(rough.detail, panels, valueAt, { ...rough, efolds, isFlux }), rough };
  const modes = isFlux ? scaleRings(panels, projected.modes, (ring) => 1 / fluxScale(panels, ring)) : projected.modes;
  return { projected, ...(type === 'impedance' ? { admittance: toValues(panels, modes) } : { prescribed: modes }) };
}

/** `KNOWNS_PER_BODY` vectors of Fourier coefficients; null stands for zero. */
export function knownsOn(scene: Scene, body: number, panels: Panels, data: BodyData = {}): (Float64Array | null)[] {
  const sides = sidesOf(scene, body);
  const incident = [sides[0], sides.at(1)].flatMap((side) => {
    const field = side && new IncidentField(scene, side.region);
    return field?.sources.length ? traces(panels, field).map((values) => toHarmonics(panels, values)) : [null, null];
  });
  return [data.prescribed ?? null, ...incident];
}
