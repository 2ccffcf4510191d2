// Line work of the 3D view, as the two ends of each segment, packed x, y, z.
import type { Vector } from '../../../src-core/base/values';
import { add, cross, normalize, scale } from '../../../src-core/base/vector';
import { roundBelow } from '../../../src-core/presentation/charts/axis';
import type { Arrow } from './model';
import type { Bounds } from './orbit';
import { trianglesOf, vertexOf, type Tessellation } from './tessellation';

export const loop = (points: Vector[]): number[] =>
  points.flatMap((point, i) => [...point, ...points[(i + 1) % points.length]]);

/** Where a surface meets the plane on which one coordinate is `at`. */
export function sectionLines(tessellation: Tessellation, axis: number, at: number): number[] {
  const triangles = trianglesOf(tessellation);
  const height = (vertex: number) => tessellation.positions[3 * vertex + axis] - at;
  const ends: number[] = [];
  // A triangle has either no edge that crosses the plane, or two.
  triangles.forEach((from, corner) => {
    const to = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    if (height(from) < 0 === height(to) < 0) return;
    const share = height(from) / (height(from) - height(to));
    ends.push(
      ...add(
        scale(vertexOf(tessellation.positions, from), 1 - share),
        scale(vertexOf(tessellation.positions, to), share),
      ),
    );
  });
  return ends;
}

/** The three axes through the origin, as far as the scene reaches. */
export const axisLines = ({ centre, radius }: Bounds): number[] =>
  [0, 1, 2].flatMap((axis) => [-1, 1].flatMap((side) => [0, 0, 0].with(axis, centre[axis] + side * radius)));

export function groundLines({ centre: [x, y], radius }: Bounds): number[] {
  const step = roundBelow(radius / 4);
  const count = Math.round((0.9 * radius) / step);
  const reach = count * step;
  return Array.from({ length: 2 * count + 1 }, (_, line) => {
    const offset = line * step - reach;
    return [x + offset, y - reach, 0, x + offset, y + reach, 0, x - reach, y + offset, 0, x + reach, y + offset, 0];
  }).flat();
}

/** A unit vector at right angles to `direction`, upwards if it can be. */
const across = (direction: Vector): Vector =>
  normalize(cross(cross(direction, Math.abs(direction[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]), direction));

/** An arrow starts at the rim of the scene and points inwards. */
export const arrowTail = ({ direction, aside }: Arrow, { centre, radius }: Bounds): Vector =>
  add(centre, scale(add(scale(direction, -1.02), scale(across(direction), aside ? 0.25 : 0)), radius));

/** A tube along an arrow, from its profile of [fraction of the length, radius over the length]. */
export function arrowTessellation(arrow: Arrow, bounds: Bounds): Tessellation {
  const { direction } = arrow;
  const profile = [
    [0, 0],
    [0, 0.04],
    [0.62, 0.04],
    [0.62, 0.14],
    [1, 0],
  ];
  const columns = 16;
  const tail = arrowTail(arrow, bounds);
  const length = 0.3 * bounds.radius;
  const first = across(direction);
  const second = cross(direction, first);
  const spokes = Array.from({ length: columns }, (_, column) => {
    const angle = (2 * Math.PI * column) / columns;
    return add(scale(first, Math.cos(angle)), scale(second, Math.sin(angle)));
  });
  const positions = profile.flatMap(([along, radius]) =>
    spokes.flatMap((spoke) => add(tail, scale(add(scale(direction, along), scale(spoke, radius)), length))),
  );
  const normals = profile.flatMap(() => spokes.flat());
  return {
    topology: 'sphere',
    rows: profile.length,
    columns,
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
  };
}
