// The place where a surface comes nearest to something else, and how fast the gap opens from there.
import type { Vector } from '../base/values';
import { closestPoint } from './closest-point';
import { Frame, R_T } from './frame';
import { samplePoint, surfaceSamples } from './samples';
import type { Surface } from './surface';
import { add, cross, normalize, scale } from '../base/vector';

/** The search starts from the best of about so many samples. */
const STARTS = 150;
const MAX_POLLS = 40;
/** The last step, as a share of the size of the narrows. */
const FINEST = 1 / 16;

export type GapAt = (point: Vector) => number;

const placeNear = (surface: Surface, gapAt: GapAt, near: Vector) => {
  const foot = closestPoint(surface, near);
  return { ...foot, gap: gapAt(foot.point) };
};

type Place = ReturnType<typeof placeNear>;

/** A step each way along t, and then round the ring. */
function neighbours(surface: Surface, gapAt: GapAt, { t, theta, point, normal }: Place, step: number): Place[][] {
  const along = normalize(new Frame(surface).ring(t).at(theta).vector(R_T));
  return [along, cross(normal, along)].map((tangent) =>
    [step, -step].map((by) => placeNear(surface, gapAt, add(point, scale(tangent, by)))),
  );
}

const lowest = <Item extends { gap: number }>(items: Item[]) => items.reduce((a, b) => (b.gap < a.gap ? b : a));

/** By compass search over the surface. `size` is that of the smaller of the two sides. */
export function narrowestPoint(surface: Surface, gapAt: GapAt, size: number): Vector {
  const samples = surfaceSamples(surface);
  const stride = Math.ceil(samples.reaches.length / STARTS) | 1;
  const starts = Array.from({ length: Math.ceil(samples.reaches.length / stride) }, (_, i) => {
    const point = samplePoint(samples, stride * i);
    return { point, gap: gapAt(point) };
  });
  let best = placeNear(surface, gapAt, lowest(starts).point);
  for (let step = size / 2, polls = 0; step >= FINEST * size && polls < MAX_POLLS; polls++) {
    const next = lowest(neighbours(surface, gapAt, best, step).flat());
    if (next.gap < 0.99 * best.gap) best = next;
    else step /= 2;
  }
  return best.point;
}

/** At the foot of `near`. A distance s away, along t or round the ring, the gap is about gap + opening·s². */
export function narrowsAt(surface: Surface, gapAt: GapAt, near: Vector, size: number) {
  const place = placeNear(surface, gapAt, near);
  const { t, theta, gap } = place;
  const step = FINEST * size;
  const openings = neighbours(surface, gapAt, place, step).map(
    ([a, b]) => Math.max(0, (a.gap + b.gap) / 2 - gap) / step ** 2,
  );
  return { t, theta, gap, openings };
}
