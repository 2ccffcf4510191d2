// A body's size to about a percent, from a few hundred samples: enough to plan a solve, in a fraction of the time.
import { memoize } from '../case/memo';
import type { Vector } from '../case/values';
import { gaussLegendre } from '../quadrature/gauss-legendre';
import { Frame, NORMAL, R } from './frame';
import { surfaceMeasures } from './measures';
import { asEllipsoid } from './round-shapes';
import { parameterLength, type Surface } from './surface';
import { add, distance, norm, scale } from './vector';

export interface RoughMeasures {
  volume: number;
  area: number;
  /** The greatest distance between two points, and the middle between those. */
  extent: number;
  centre: Vector;
}

export const roughMeasures = memoize((surface: Surface): RoughMeasures => {
  const ellipsoid = asEllipsoid(surface);
  if (ellipsoid) {
    const { volume, area } = surfaceMeasures(surface);
    return { volume, area, extent: 2 * Math.max(...ellipsoid.axes.map(norm)), centre: ellipsoid.centre };
  }
  const { breaks, modes, topology } = surface;
  const frame = new Frame(surface);
  const columns = 4 * modes + 8;
  const points = (topology === 'sphere' ? [0, Math.PI] : [0]).map((t) => frame.ring(t).at(0).vector(R));
  const [x, y, z] = points[0];
  let [volume, area] = [0, 0];
  for (let piece = 0; piece + 1 < breaks.length; piece++) {
    const half = (breaks[piece + 1] - breaks[piece]) / 2;
    const { nodes, weights } = gaussLegendre(Math.max(5, Math.ceil((48 * half) / parameterLength(surface))));
    for (let node = 0; node < nodes.length; node++) {
      frame.ring(breaks[piece] + half * (1 + nodes[node]));
      for (let j = 0; j < columns; j++) {
        const { values, jacobian } = frame.at((2 * Math.PI * j) / columns);
        const weight = (2 * Math.PI * half * weights[node] * jacobian) / columns;
        area += weight;
        volume +=
          (weight *
            ((values[R] - x) * values[NORMAL] +
              (values[R + 1] - y) * values[NORMAL + 1] +
              (values[R + 2] - z) * values[NORMAL + 2])) /
          3;
        points.push(frame.vector(R));
      }
    }
  }
  const farthestFrom = (from: Vector) => {
    let [best, most] = [from, 0];
    for (const point of points) {
      const square = (point[0] - from[0]) ** 2 + (point[1] - from[1]) ** 2 + (point[2] - from[2]) ** 2;
      if (square > most) [best, most] = [point, square];
    }
    return best;
  };
  const pairs = [0, points.length >> 1].map((start) => {
    const end = farthestFrom(farthestFrom(points[start]));
    return [end, farthestFrom(end)];
  });
  const [a, b] = distance(pairs[0][0], pairs[0][1]) > distance(pairs[1][0], pairs[1][1]) ? pairs[0] : pairs[1];
  return { volume, area, extent: distance(a, b), centre: scale(add(a, b), 0.5) };
});
