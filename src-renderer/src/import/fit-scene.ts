// A file's data over the surfaces fitted to them, coloured by distance.
import { unitOfLength } from '../text/format';
import { scaleFor } from '../view/colours';
import { boundsAround } from '../view/layout';
import type { SceneModel } from '../view/model';
import { boxOf } from '../view/tessellation';
import type { FittedPart } from './fitting';

/** Of the colour scale, over the size: an exact fit must not show its rounding errors. */
const LEAST_RANGE = 1e-6;

/** `metres` in one of the file's lengths; null while the unit is unknown. */
export function fitScene(parts: FittedPart[], metres: number | null, cutOpen: boolean): SceneModel {
  const factor = metres ?? 1;
  const inMetres = (lengths: Float32Array) => lengths.map((length) => length * factor);
  const reach = Math.max(0, ...parts.map((part) => Math.max(part.fitError, LEAST_RANGE * part.size)));
  const [size, unit] = metres ? unitOfLength(reach) : [1, 'file units'];
  const surfaces = parts.flatMap(({ name, tessellation, points, distances, fitError }, index) => {
    if (!tessellation) return [];
    const values = new Float32Array(2 * distances.length).map((_, i) =>
      i % 2 ? 0 : (distances[i / 2] * factor) / size,
    );
    return {
      name,
      tessellation: { ...tessellation, positions: inMetres(tessellation.positions) },
      dots: { positions: inMetres(points), values, depth: 2 * fitError },
      open: cutOpen && parts.some(({ parent }) => parent === index),
    };
  });
  const clouds = surfaces.map(({ tessellation }) => tessellation.positions);
  const quantity = {
    name: 'Data outside (+) or inside (−) the surface',
    unit,
    reference: 1,
    levelUnit: '',
    plain: true,
  };
  return {
    surfaces,
    bounds: boundsAround(clouds, 1.05),
    cut: { axis: 1, at: boxOf(clouds).centre[1] },
    scale: surfaces.length ? scaleFor([Float32Array.of(reach / size, 0)], quantity, 'real', 'automatic') : undefined,
    unitless: !metres,
  };
}
