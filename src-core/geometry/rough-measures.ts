// A body's size to about a percent, from a few hundred samples: enough to plan a solve, in a fraction of the time.
import { memoize } from '../base/memo';
import type { Vector } from '../base/values';
import { gaussLegendre } from '../numerics/gauss-legendre';
import { Frame, NORMAL, R } from './frame';
import { surfaceMeasures } from './measures';
import { asEllipsoid } from './round-shapes';
import { parameterLength, type Surface } from './surface';
import { add, distance, norm, scale, subtract } from '../base/vector';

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
  const columns = 4 * modes + 4;
  /** x, y, z a sample, from the first. */
  const points = [0, 0, 0];
  const origin = frame.ring(0).at(0).vector(R);
  if (topology === 'sphere') points.push(...subtract(frame.ring(Math.PI).at(0).vector(R), origin));
  let volume = 0;
  let area = 0;
  for (let piece = 0; piece + 1 < breaks.length; piece++) {
    const half = (breaks[piece + 1] - breaks[piece]) / 2;
    const { nodes, weights } = gaussLegendre(Math.max(4, Math.ceil((48 * half) / parameterLength(surface) - 1e-9)));
    for (let node = 0; node < nodes.length; node++) {
      frame.ring(breaks[piece] + half * (1 + nodes[node]));
      for (let j = 0; j < columns; j++) {
        const { values, jacobian } = frame.at((2 * Math.PI * j) / columns);
        const weight = (2 * Math.PI * half * weights[node] * jacobian) / columns;
        const x = values[R] - origin[0];
        const y = values[R + 1] - origin[1];
        const z = values[R + 2] - origin[2];
        area += weight;
        volume += (weight * (x * values[NORMAL] + y * values[NORMAL + 1] + z * values[NORMAL + 2])) / 3;
        points.push(x, y, z);
      }
    }
  }
  const farthestFrom = (from: number) => {
    let best = from;
    let most = 0;
    for (let at = 0; at < points.length; at += 3) {
      const x = points[at] - points[from];
      const y = points[at + 1] - points[from + 1];
      const z = points[at + 2] - points[from + 2];
      if (x * x + y * y + z * z <= most) continue;
      most = x * x + y * y + z * z;
      best = at;
    }
    return best;
  };
  const pairs = [0, 3 * Math.floor(points.length / 6)].map((start) => {
    const end = farthestFrom(farthestFrom(start));
    return [end, farthestFrom(end)].map((at): Vector => [points[at], points[at + 1], points[at + 2]]);
  });
  const [a, b] = distance(pairs[0][0], pairs[0][1]) > distance(pairs[1][0], pairs[1][1]) ? pairs[0] : pairs[1];
  return { volume, area, extent: distance(a, b), centre: add(origin, scale(add(a, b), 0.5)) };
});
