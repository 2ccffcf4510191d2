import type { Vector } from '../base/values';
import { ringLength, type Surface } from './surface';

/** Scale, then rotate about the fixed x, y and z axes in that order (degrees), then move. */
export interface Pose {
  scale: number | Vector;
  rotation: Vector;
  position: Vector;
}

/** Cosine and sine, exact at right angles so that those keep a body's symmetries. */
function turn(degrees: number): [number, number] {
  const angle = ((degrees % 360) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return degrees % 90 === 0 ? [Math.round(cos), Math.round(sin)] : [cos, sin];
}

function rotate(vector: Vector, rotation: Vector): Vector {
  const turned: Vector = [...vector];
  rotation.forEach((degrees, axis) => {
    const [cos, sin] = turn(degrees);
    const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
    [turned[a], turned[b]] = [cos * turned[a] - sin * turned[b], sin * turned[a] + cos * turned[b]];
  });
  return turned;
}

/** The surface under r ↦ x·images[0] + y·images[1] + z·images[2] + shift. */
export function mapSurface(surface: Surface, images: Vector[], shift: Vector = [0, 0, 0]): Surface {
  const from = surface.coefficients;
  const coefficients = new Float64Array(from.length);
  const pieceLength = surface.terms * ringLength(surface);
  for (let axis = 0; axis < 3; axis++) {
    const [x, y, z] = images.map((image) => image[axis]);
    for (let at = 0; at < from.length; at += 3)
      coefficients[at + axis] =
        x * from[at] + y * from[at + 1] + z * from[at + 2] + (at % pieceLength ? 0 : shift[axis]);
  }
  return { ...surface, coefficients };
}

/** @param unit metres in the unit of the surface and of `pose.position` */
export function poseSurface(surface: Surface, { scale, rotation, position }: Pose, unit = 1): Surface {
  // The same object keeps what is known of it.
  if (unit === 1 && scale === 1 && ![...rotation, ...position].some(Boolean)) return surface;
  const images = [0, 1, 2].map((axis) => {
    const image: Vector = [0, 0, 0];
    image[axis] = unit * (typeof scale === 'number' ? scale : scale[axis]);
    return rotate(image, rotation);
  });
  return mapSurface(surface, images, [unit * position[0], unit * position[1], unit * position[2]]);
}

/** The same surface with θ running the other way, which turns r_t × r_θ over. */
export function reverseSurface(surface: Surface): Surface {
  const length = ringLength(surface);
  const isSine = (at: number) => at % length >= 6 && (at % length) % 6 < 3;
  return { ...surface, coefficients: surface.coefficients.map((value, at) => (isSine(at) ? 0 - value : value)) };
}
