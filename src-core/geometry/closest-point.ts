import { memoize } from '../base/memo';
import type { Vector } from '../base/values';
import { descend, type SurfacePoint } from './descend';
import { Frame } from './frame';
import { sampleTree, squaredDistanceToBox, type SampleNode } from './sample-tree';
import { isLocalMinimum, MAX_TURN, sampleParameters, squaredDistanceFrom, surfaceSamples } from './samples';
import type { Surface } from './surface';
import { distance, dot, subtract } from '../base/vector';

export interface ClosestPoint extends SurfacePoint {
  /** Positive outside the body. */
  distance: number;
}

/** Near a centre of curvature every sample is as close as the next; a few of them are enough. */
const MAX_STARTS = 8;

const searchOf = memoize((surface: Surface) => ({
  frame: new Frame(surface),
  samples: surfaceSamples(surface),
  tree: sampleTree(surface),
}));

/** The point of the surface nearest to `point`, by Newton's method from each sample that could lie beside it. */
export function closestPoint(surface: Surface, point: Vector): ClosestPoint {
  const { frame, samples, tree } = searchOf(surface);
  const { reaches } = samples;
  const squaredDistance = squaredDistanceFrom(samples, point);

  // A foot at distance d has a sample within its reach h, at most h·MAX_TURN/2 off its tangent plane.
  let nearest = Infinity;
  const couldBeNearer = (squared: number, reach: number) =>
    squared <= nearest * nearest + reach * (reach + MAX_TURN * nearest);

  const candidates: number[] = [];
  const visit = (node: SampleNode): void => {
    if (node.children.length) {
      const a = node.children[0];
      const b = node.children[1];
      const toA = squaredDistanceToBox(a, point);
      const toB = squaredDistanceToBox(b, point);
      if (toA <= toB && couldBeNearer(toA, a.reach)) visit(a);
      if (couldBeNearer(toB, b.reach)) visit(b);
      if (toA > toB && couldBeNearer(toA, a.reach)) visit(a);
    }
    for (const sample of node.samples) {
      const squared = squaredDistance(sample);
      if (!couldBeNearer(squared, reaches[sample])) continue;
      nearest = Math.min(nearest, Math.sqrt(squared));
      candidates.push(sample);
    }
  };
  visit(tree);

  const isWorthTrying = (sample: number) => couldBeNearer(squaredDistance(sample), reaches[sample]);
  const rowOf = (sample: number) => Math.floor(sample / samples.thetas.length);
  const isAlike = (a: number, b: number) =>
    rowOf(a) === rowOf(b) && Math.abs(squaredDistance(a) - squaredDistance(b)) <= 1e-12 * squaredDistance(a);
  const starts = candidates
    .filter((sample) => isWorthTrying(sample) && isLocalMinimum(surface, samples, sample, squaredDistance))
    .sort((a, b) => squaredDistance(a) - squaredDistance(b))
    // From a point on the axis a whole ring is equally near, and would crowd out the other side of a thin wall.
    .filter((sample, i, all) => i === 0 || !isAlike(sample, all[i - 1]));
  let best = descend(frame, sampleParameters(samples, starts[0] ?? 0), point, 1);
  nearest = distance(best.point, point);
  for (let i = 1; i < Math.min(starts.length, MAX_STARTS); i++) {
    if (!isWorthTrying(starts[i])) continue;
    const other = descend(frame, sampleParameters(samples, starts[i]), point, 1);
    if (distance(other.point, point) >= nearest) continue;
    best = other;
    nearest = distance(other.point, point);
  }
  const side = dot(subtract(point, best.point), best.normal) < 0 ? -1 : 1;
  return { t: best.t, theta: best.theta, point: best.point, normal: best.normal, distance: side * nearest };
}
