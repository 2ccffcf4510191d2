// Bodies of revolution whose outlines are straight runs, measured without the code that fits them.
import { pointOnRing, ringAt, type Surface } from '../../src-core/geometry/surface';
import type { Vector } from '../../src-core/base/values';

/** Rows of axial position and radius. */
export type Polyline = [number, number][];
type Between = (low: number, high: number) => number;

/** From 0 to 1 along z: a cone or a flat face at each end, and cylinders, tapers and steps between. */
export function randomPolyline(between: Between): Polyline {
  const widest = between(0.08, 0.3);
  const lengths = Array.from({ length: Math.floor(between(1, 5)) }, () => between(0.4, 1.6));
  const [nose, tail] = [0.7, 0.4].map((share) => (between(0, 1) < share ? between(0.3, 1.5) : 0));
  const total = lengths.reduce((sum, length) => sum + length, nose + tail);
  const another = (radius: number) => widest * (radius > 0.7 * widest ? between(0.4, 0.6) : between(0.8, 1));
  let [z, radius] = [nose / total, widest * between(0.4, 1)];
  const rows: Polyline = [
    [0, 0],
    [z, radius],
  ];
  lengths.forEach((length, i) => {
    const kind = between(0, 1);
    if (kind < 0.25 && i > 0) rows.push([z, (radius = another(radius))]);
    if (kind > 0.55) radius = another(radius);
    rows.push([(z += length / total), radius]);
  });
  return [...rows, [z + tail / total, 0]];
}

const sides = (rows: Polyline) => rows.slice(1).map((to, i) => [rows[i], to]);

/** A sum of frustums. */
export const polylineVolume = (rows: Polyline): number =>
  Math.abs(sides(rows).reduce((sum, [[a, r], [b, s]]) => sum + (Math.PI / 3) * (b - a) * (r * r + r * s + s * s), 0));

export const polylineArea = (rows: Polyline): number =>
  sides(rows).reduce((sum, [[a, r], [b, s]]) => sum + Math.PI * (r + s) * Math.hypot(b - a, s - r), 0);

export const polylineSize = (rows: Polyline): number =>
  Math.max(...rows.flatMap(([a, r]) => rows.map(([b, s]) => Math.hypot(b - a, r + s))));

function distanceTo(rows: Polyline, [z, radius]: [number, number]): number {
  let least = Infinity;
  for (let i = 1; i < rows.length; i++) {
    const [a, r] = rows[i - 1];
    const [along, across] = [rows[i][0] - a, rows[i][1] - r];
    const foot = ((z - a) * along + (radius - r) * across) / (along ** 2 + across ** 2 || 1);
    const share = Math.max(0, Math.min(1, foot));
    least = Math.min(least, Math.hypot(z - a - share * along, radius - r - share * across));
  }
  return least;
}

const aboutZ = ([x, y, z]: Vector): [number, number] => [z, Math.hypot(x, y)];

/** The greatest distance from a point of the surface to the outline, or from a row to the surface. */
export function polylineGap(surface: Surface, rows: Polyline, flatten = aboutZ): number {
  const steps = 60;
  const { breaks } = surface;
  const rings = Array.from({ length: steps * (breaks.length - 1) + 1 }, (_, i) => {
    const piece = Math.min(breaks.length - 2, Math.floor(i / steps));
    return ringAt(surface, breaks[piece] + (breaks[piece + 1] - breaks[piece]) * (i / steps - piece));
  });
  const gaps = [0, 2, 4].flatMap((theta) => {
    const meridian = rings.map((ring) => flatten(pointOnRing(ring, theta)));
    return [...meridian.map((point) => distanceTo(rows, point)), ...rows.map((row) => distanceTo(meridian, row))];
  });
  return gaps.reduce((most, gap) => Math.max(most, gap));
}
