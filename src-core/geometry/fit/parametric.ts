// Shapes for quick studies. Their curvature jumps, or may, so they are smoothed within a tolerance as data are.
import { InputError } from '../../base/errors';
import type { Vector } from '../../base/values';
import { orientOutward } from '../measures';
import { mapSurface } from '../pose';
import type { Surface } from '../surface';
import { fitTargets, type Target } from './adaptive';
import { FINEST_DEFAULT } from './fit';
import { gridPoints } from './nearest';
import { largest } from '../../base/reals';
import { joinPoints, pointAt, sizeOf } from './points';
import { circleAt, type ProfilePoint } from './profile';
import { modesWithin, ringDistance, ringThrough } from './rings';

const SAMPLES = 160;
const RING_POINTS = 192;
const MAX_MODES = 79;

/** A cylinder about z, `length` long in all, whose two rims are quarter circles. */
export function roundedCylinder(
  radius: number,
  length: number,
  edgeRadius: number,
  tolerance = FINEST_DEFAULT,
): Surface {
  if (edgeRadius > Math.min(radius, length / 2))
    throw new InputError({ code: 'edge-radius-too-large', most: Math.min(radius, length / 2) }, 'edgeRadius');
  const [top, side] = [radius - edgeRadius, length / 2 - edgeRadius];
  // From the upper pole to the equator, each part by its length and its point at a share of that
  const parts: [number, (share: number) => ProfilePoint][] = [
    [top, (share) => [length / 2, share * top]],
    [
      (edgeRadius * Math.PI) / 2,
      (share) => [
        side + edgeRadius * Math.cos((share * Math.PI) / 2),
        top + edgeRadius * Math.sin((share * Math.PI) / 2),
      ],
    ],
    [side, (share) => [(1 - share) * side, radius]],
  ];
  const total = 2 * parts.reduce((sum, [span]) => sum + span, 0);
  const allowance = Math.min(tolerance * Math.max(length, 2 * radius), edgeRadius / 100);
  const targets: Target[] = [];
  let start = 0;
  for (const [span, point] of parts) {
    // A long flat needs samples as near to the rim as the rim is small.
    const count = Math.min(10 * SAMPLES, Math.max(SAMPLES, Math.ceil(40 * Math.sqrt(span / edgeRadius))));
    for (let i = 0.5; i < count && span > 1e-9 * total; i++) {
      const share = (1 - Math.cos((Math.PI * i) / count)) / 2;
      const [z, r] = point(share);
      const [t, weight] = [
        (Math.PI * (start + share * span)) / total,
        (SAMPLES / count) * span * Math.sin((Math.PI * i) / count),
      ];
      targets.push({ t, ring: circleAt([z, r]), weight, allowance });
      targets.push({ t: Math.PI - t, ring: circleAt([-z, r]), weight, allowance });
    }
    start += span;
  }
  return orientOutward(fitTargets('sphere', targets));
}

/** A cylinder about z with hemispheres for ends, `length` long in all. */
export function capsule(radius: number, length: number, tolerance?: number): Surface {
  if (length < 2 * radius) throw new InputError({ code: 'capsule-too-short', least: 2 * radius }, 'length');
  return roundedCylinder(radius, length, radius, tolerance);
}

type RoundedShape =
  | { type: 'capsule'; radius: number; length: number }
  | { type: 'roundedCylinder'; radius: number; length: number; edgeRadius: number }
  | { type: 'superellipsoid'; semiAxes: Vector; exponent: number };

/** The distance of a point from the shape itself; for a superellipsoid, to first order. */
function distanceFrom(shape: RoundedShape, [x, y, z]: Vector): number {
  if (shape.type === 'superellipsoid') {
    const { semiAxes, exponent } = shape;
    const shares = [x, y, z].map((value, axis) => Math.abs(value) / semiAxes[axis]);
    const level = shares.reduce((sum, share) => sum + share ** exponent, 0) ** (1 / exponent);
    return (level - 1) / Math.hypot(...shares.map((share, axis) => (share / level) ** (exponent - 1) / semiAxes[axis]));
  }
  const edge = shape.type === 'capsule' ? shape.radius : shape.edgeRadius;
  const [out, up] = [Math.hypot(x, y) - shape.radius + edge, Math.abs(z) - shape.length / 2 + edge];
  return Math.hypot(Math.max(out, 0), Math.max(up, 0)) + Math.min(0, Math.max(out, up)) - edge;
}

/** How far the smoothed surface lies from the shape, where, and the shape's size. */
export function smoothingError(shape: RoundedShape, surface: Surface): { error: number; place: Vector; size: number } {
  const { breaks, modes } = surface;
  const rows = Array.from({ length: 16 * (breaks.length - 1) }, (_, i) => {
    const piece = i >> 4;
    return breaks[piece] + ((breaks[piece + 1] - breaks[piece]) * (i % 16)) / 16;
  });
  const points = gridPoints(surface, rows, shape.type === 'superellipsoid' ? 4 * Math.min(modes, 8) + 20 : 2);
  const misses = new Float64Array(points.length / 3).map((_, i) => Math.abs(distanceFrom(shape, pointAt(points, i))));
  const error = largest(misses);
  return { error, place: pointAt(points, misses.indexOf(error)), size: sizeOf(points) };
}

/** |x/a|^p + |y/b|^p + |z/c|^p = 1, with its poles on the longest axis. */
export function superellipsoid(semiAxes: Vector, exponent: number, tolerance = FINEST_DEFAULT): Surface {
  const loops = Array.from({ length: SAMPLES + 1 }, (_, i) => {
    const t = (Math.PI * i) / (2 * SAMPLES);
    const points = Array.from({ length: RING_POINTS }, (_, j) => {
      const theta = (2 * Math.PI * j) / RING_POINTS;
      const ray = [Math.sin(t) * Math.cos(theta), Math.sin(t) * Math.sin(theta), Math.cos(t)];
      const reach = ray.reduce((sum, x) => sum + Math.abs(x) ** exponent, 0) ** (-1 / exponent);
      return ray.map((x) => x * reach);
    });
    return joinPoints(points);
  });
  const probes = loops.filter((_, i) => i % 20 === 0).map((loop) => ringThrough(loop, MAX_MODES));
  const modes = modesWithin(probes, tolerance);
  const upper = loops.map((loop) => ringThrough(loop, modes));
  const lower = upper.slice(0, -1).map((ring) => ring.map((value, i) => (i % 3 === 2 ? -value : value)));
  const rings = [...upper, ...lower.reverse()];
  const starts = [0];
  for (let i = 1; i < rings.length; i++) starts.push(starts[i - 1] + ringDistance(rings[i - 1], rings[i]));
  const targets = rings.map((ring, i) => ({
    t: (Math.PI * starts[i]) / starts[2 * SAMPLES],
    ring,
    weight: 1,
    allowance: tolerance,
  }));
  const polar = semiAxes.lastIndexOf(Math.max(...semiAxes));
  const images = [1, 2, 3].map((turn) => semiAxes.map((x, axis) => (axis === (polar + turn) % 3 ? x : 0)) as Vector);
  return mapSurface(fitTargets('sphere', targets), images);
}
