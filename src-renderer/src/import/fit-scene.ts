// A file's data over the surfaces fitted to them, coloured by distance.
import { unitOfLength } from '../text/format';
import { scaleFor } from '../view/colours';
import { boundsAround } from '../view/layout';
import type { SceneModel } from '../view/model';
import { boxOf } from '../view/patch';
import type { FittedPart } from './fitting';

/** `metres` in one of the file's lengths; null while the unit is unknown. */
export function fitScene(parts: FittedPart[], metres: number | null, cutOpen: boolean): SceneModel {
  const factor = metres ?? 1;
  const inMetres = (lengths: Float32Array) => lengths.map((length) => length * factor);
  const [size, unit] = metres ? unitOfLength(Math.max(0, ...parts.map(({ fitError }) => fitError))) : [1, 'file units'];
  const surfaces = parts.flatMap(({ name, patch, points, distances, fitError }, index) => {
    if (!patch) return [];
    const values = new Float32Array(2 * distances.length).map((_, i) =>
      i % 2 ? 0 : (distances[i / 2] * factor) / size,
    );
    return {
      name,
      patch: { ...patch, positions: inMetres(patch.positions) },
      dots: { positions: inMetres(points), values, depth: 2 * fitError },
      open: cutOpen && parts.some(({ parent }) => parent === index),
    };
  });
  const clouds = surfaces.map(({ patch }) => patch.positions);
  const quantity = {
    name: 'Data outside (+) or inside (−) the surface',
    unit,
    reference: 1,
    levelUnit: '',
    plain: true,
  };
  const fields = surfaces.map(({ dots }) => dots.values);
  return {
    surfaces,
    bounds: boundsAround(clouds, 1.05),
    cut: { axis: 1, at: boxOf(clouds).centre[1] },
    scale: surfaces.length ? scaleFor(fields, quantity, 'real', 'automatic') : undefined,
    unitless: !metres,
  };
}
