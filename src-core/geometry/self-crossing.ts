import type { Vector } from '../base/values';
import { looseBox } from './bounds';
import { descend, type SurfacePoint } from './descend';
import { Frame, R } from './frame';
import { surfaceMeasures } from './measures';
import { sampleTree, squaredDistanceToBox, type SampleNode } from './sample-tree';
import {
  isLocalMinimum,
  MAX_TURN,
  sampleParameters,
  samplePoint,
  squaredDistanceFrom,
  surfaceSamples,
} from './samples';
import { findZero, lowestMinima, type Place } from './search';
import type { Surface } from './surface';
import { distance } from '../base/vector';

/** Two sheets nearer than this share of the body's size meet. */
const MEETING = 1e-8;
/** Parameters nearer than this name the same place. */
const SAME_PLACE = 1e-4;
const MAX_SEARCHES = 24;

function parameterDistance({ topology }: Surface, a: Place, b: Place): number {
  const ringScale = topology === 'sphere' ? Math.sqrt(Math.abs(Math.sin(a.t) * Math.sin(b.t))) : 1;
  return 2 * Math.hypot(Math.sin((a.t - b.t) / 2), ringScale * Math.sin((a.theta - b.theta) / 2));
}

/** Whether every ray from the centroid meets the surface once, and steeply enough for the samples to show it. */
function isStarShaped(surface: Surface): boolean {
  const { tEdges, thetaEdges, thetas, points, normals, jacobians } = surfaceSamples(surface);
  const { centroid, volume } = surfaceMeasures(surface);
  let solidAngle = 0;
  for (let sample = 0; sample < jacobians.length; sample++) {
    let squared = 0;
    let height = 0;
    for (let axis = 0; axis < 3; axis++) {
      const offset = points[3 * sample + axis] - centroid[axis];
      squared += offset * offset;
      height += offset * normals[3 * sample + axis];
    }
    const cosine = (Math.sign(volume) * height) / Math.sqrt(squared);
    if (!(cosine > MAX_TURN)) return false;
    const row = Math.floor(sample / thetas.length);
    const column = sample % thetas.length;
    const cell = (tEdges[row + 1] - tEdges[row]) * (thetaEdges[column + 1] - thetaEdges[column]);
    solidAngle += (cell * jacobians[sample] * cosine) / squared;
  }
  return Math.round(solidAngle / (4 * Math.PI)) === 1;
}

/** Two places of the surface that are the same point, if there are any. */
export function findSelfCrossing(surface: Surface): [Place, SurfacePoint] | undefined {
  if (isStarShaped(surface)) return undefined;
  const samples = surfaceSamples(surface);
  const tree = sampleTree(surface);
  const frame = new Frame(surface);
  const zero = MEETING * looseBox(surface).size;

  /** The distance from a place to another sheet: to a second local minimum of the distance, sought from `start`. */
  const toSheet = (place: Place, point: Vector, start: Place) => {
    const foot = descend(frame, start, point, 1);
    const isOther = parameterDistance(surface, place, foot) > SAME_PLACE;
    return { foot, gap: isOther ? distance(foot.point, point) : Infinity };
  };

  // On a sheared grid, the distance from a sample has false minima among its own neighbours.
  const isSameSheet = (a: number, b: number) =>
    parameterDistance(surface, sampleParameters(samples, a), sampleParameters(samples, b)) < 0.5 &&
    [0, 1, 2].reduce((sum, axis) => sum + samples.normals[3 * a + axis] * samples.normals[3 * b + axis], 0) > 0.8;

  const feet = new Map<number, SurfacePoint>();
  const gaps = samples.reaches.map((reach, sample) => {
    const point = samplePoint(samples, sample);
    const squaredDistance = squaredDistanceFrom(samples, point);
    const place = sampleParameters(samples, sample);
    let nearest: number | undefined;
    const visit = (node: SampleNode): void => {
      if (squaredDistanceToBox(node, point) > (reach + node.reach) ** 2) return;
      node.children.forEach(visit);
      for (const other of node.samples) {
        const bound = nearest === undefined ? (reach + samples.reaches[other]) ** 2 : squaredDistance(nearest);
        if (squaredDistance(other) > bound || !isLocalMinimum(surface, samples, other, squaredDistance)) continue;
        if (!isSameSheet(sample, other)) nearest = other;
      }
    };
    visit(tree);
    if (nearest === undefined) return Infinity;
    const { foot, gap } = toSheet(place, point, sampleParameters(samples, nearest));
    feet.set(sample, foot);
    return gap;
  });

  for (const sample of lowestMinima(surface, samples, gaps, MAX_SEARCHES)) {
    let nearest = { foot: feet.get(sample) as SurfacePoint, gap: Infinity };
    const gapAt = (place: Place) => {
      const found = toSheet(place, frame.ring(place.t).at(place.theta).vector(R), nearest.foot);
      if (found.gap < nearest.gap) nearest = found;
      return found.gap;
    };
    const place = findZero(surface, samples, sample, gapAt, { zero, change: samples.reaches[sample] });
    if (place) return [place, nearest.foot];
  }
  return undefined;
}
