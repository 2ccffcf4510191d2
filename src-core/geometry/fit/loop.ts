// Angles along a closed polygon, chosen so that an ellipse has one Fourier mode and a row of loops does not twist.
import type { Vector } from '../../base/values';
import { add, cross, dot, norm, normalize, scale, subtract } from '../../base/vector';
import { pointAt } from './points';
import { ringThrough, waveOf } from './rings';

/** The share of the way round at each corner and at the end: arc length once the loop is stretched to be round. */
export function evenShares(polygon: Float64Array): Float64Array {
  const count = polygon.length / 3;
  const corners = Array.from({ length: count }, (_, i) => subtract(pointAt(polygon, i), pointAt(polygon, 0)));
  const next = (i: number) => corners[(i + 1) % count];
  const normal = normalize(corners.reduce((sum: Vector, corner, i) => add(sum, cross(corner, next(i))), [0, 0, 0]));
  const u = normalize(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const v = cross(normal, u);
  // Moments of the area within the loop's shadow on the plane of u and v
  let [area, x, y, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
  corners.forEach((corner, i) => {
    const [a, b, c, d] = [dot(corner, u), dot(corner, v), dot(next(i), u), dot(next(i), v)];
    const part = (a * d - b * c) / 2;
    area += part;
    x += (part * (a + c)) / 3;
    y += (part * (b + d)) / 3;
    xx += (part * (a * a + a * c + c * c)) / 6;
    yy += (part * (b * b + b * d + d * d)) / 6;
    xy += (part * (2 * a * b + a * d + c * b + 2 * c * d)) / 12;
  });
  [xx, xy, yy] = [xx - (x * x) / area, xy - (x * y) / area, yy - (y * y) / area];
  const determinant = xx * yy - xy * xy;
  const shares = new Float64Array(count + 1);
  corners.forEach((corner, i) => {
    const step = subtract(next(i), corner);
    const [a, b, c] = [dot(step, u), dot(step, v), dot(step, normal)];
    const square = (yy * a * a - 2 * xy * a * b + xx * b * b) / determinant + (2 * c * c) / (xx + yy);
    shares[i + 1] = shares[i] + (determinant > 0 && xx > 0 ? Math.sqrt(square) : norm(step));
  });
  return shares.map((share) => share / shares[count]);
}

/** Places along the polygon, as corner number plus fraction, for `count` even steps from the share `start`. */
function placesFrom(shares: Float64Array, count: number, start: number, sense: number): Float64Array {
  let corner = 0;
  return new Float64Array(count).map((_, j) => {
    const share = (((start + (sense * j) / count) % 1) + 1) % 1;
    while (corner > 0 && shares[corner] > share) corner--;
    while (corner < shares.length - 2 && shares[corner + 1] <= share) corner++;
    return corner + Math.min(1 - 1e-12, (share - shares[corner]) / (shares[corner + 1] - shares[corner]) || 0);
  });
}

export function pointsAlong(polygon: Float64Array, places: Float64Array): Float64Array {
  const points = new Float64Array(3 * places.length);
  places.forEach((place, j) => {
    const from = 3 * Math.floor(place);
    const to = (from + 3) % polygon.length;
    for (let axis = 0; axis < 3; axis++)
      points[3 * j + axis] = polygon[from + axis] + (place % 1) * (polygon[to + axis] - polygon[from + axis]);
  });
  return points;
}

/** The angle by which the points of `loop` must advance to lie opposite those of `last`, and whether it runs backward. */
export function twistBetween(loop: Float64Array, last: Float64Array): { angle: number; sense: number } {
  const [[a, b], [lastA, lastB]] = [loop, last].map((points) => [1, 2].map((w) => waveOf(ringThrough(points, 1), w)));
  const sense = dot(cross(a, b), cross(lastA, lastB)) < 0 ? -1 : 1;
  const turned = scale(b, sense);
  return { angle: Math.atan2(dot(turned, lastA) - dot(a, lastB), dot(a, lastA) + dot(turned, lastB)), sense };
}

/** Places for `count` even angles that lie opposite the points of `last`, advanced by the angle `twist`. */
export function alignLoop(polygon: Float64Array, shares: Float64Array, count: number, last?: Float64Array, twist = 0) {
  const places = placesFrom(shares, count, 0, 1);
  if (!last) return places;
  const { angle, sense } = twistBetween(pointsAlong(polygon, places), last);
  return placesFrom(shares, count, (sense * (angle + twist)) / (2 * Math.PI), sense);
}
