// The known vectors of a scene's equations: the incident field and the prescribed values on each body.
import type { Scene } from '../case/scene-types';
import type { Complex } from '../case/values';
import { type Frame, NORMAL, R } from '../geometry/frame';
import { complex, over, scaled, times } from '../linear/complex';
import { toModes } from '../operators/fourier';
import { entryCount, fluxScale, forEachNode, nodeFrames, type Panels } from '../operators/panels';
import { IncidentField } from './incident';
import { type Side, sidesOf } from './model';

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

function sampleNodes(panels: Panels, valueAt: (frame: Frame, ring: number) => Complex): Float64Array {
  const values = new Float64Array(2 * entryCount(panels));
  forEachNode(panels, (frame, index, ring) => {
    const { re, im } = valueAt(frame, ring);
    values[2 * index] = re;
    values[2 * index + 1] = im;
  });
  return values;
}

/** J over its root mean square on the ring, at the nodes. */
export const jacobianShares = (panels: Panels): Float64Array =>
  sampleNodes(panels, ({ jacobian }, ring) => complex(jacobian / panels.rings[ring].jacobian));

/**
 * At the nodes: a `pressure` boundary's pressure, a `velocity` boundary's flux, or for an `impedance` boundary the ratio
 * of flux to pressure. Otherwise null.
 */
export function boundaryValues(scene: Scene, { body, sign, medium }: Side, panels: Panels): Float64Array | null {
  const { boundary } = scene.bodies[body];
  if (!('value' in boundary)) return null;
  // ∂p/∂n = iωρ v
  const iOmegaRho = complex(0, scene.angularFrequency * medium.density);
  return sampleNodes(panels, (frame, ring) => {
    const value = boundary.value(frame.vector(R), frame.vector(NORMAL));
    if (boundary.type === 'pressure') return value;
    const derivative = boundary.type === 'velocity' ? times(iOmegaRho, value) : over(scaled(iOmegaRho, -sign), value);
    return scaled(derivative, frame.jacobian / fluxScale(panels, ring));
  });
}

/** `KNOWNS_PER_BODY` vectors of Fourier coefficients; null stands for zero. */
export function knownsOn(scene: Scene, body: number, panels: Panels): (Float64Array | null)[] {
  const sides = sidesOf(scene, body);
  const values = [scene.bodies[body].boundary.type === 'impedance' ? null : boundaryValues(scene, sides[0], panels)];
  for (const side of [sides[0], sides.at(1)]) {
    const field = side && new IncidentField(scene, side.region);
    values.push(...(field?.sources.length ? traces(panels, field) : [null, null]));
  }
  return values.map((vector) => vector && toModes(panels, vector));
}
