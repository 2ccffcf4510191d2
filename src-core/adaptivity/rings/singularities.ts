// Places off a surface where the field is singular. The nearer one lies, the finer the density's detail beside it.
import { memoize } from '../../base/memo';
import type { Vector } from '../../base/values';
import { looseBox } from '../../geometry/bounds';
import { closestPoint } from '../../geometry/closest-point';
import { type GapAt, narrowestPoint, narrowsAt } from '../../geometry/narrows';
import type { Surface } from '../../geometry/surface';
import { IncidentField } from '../../physics/incident';
import { thickness, wideGap } from '../../geometry/surroundings';
import { fixesPressure } from '../../physics/condition';
import type { RingModel } from './model';

/** The narrowest gaps hold the weakest images: each counts as wider by this share of the thinner body. */
const GAP_ALLOWANCE = 0.03;
/** Between two soft surfaces the field dies away, and the images count as so many times as deep. */
const SOFT_DEPTH = 1.6;
/** A body thinner than this share of another may leave too faint a mark on it to matter. */
const SLIGHT = 0.15;

export interface Singularity {
  /** The foot on the surface. */
  t: number;
  theta: number;
  /** Its distance, as seen along t and round the ring. */
  depths: number[];
}

export function pointSourcesNear({ scene, surfaces, sides }: RingModel, body: number): Singularity[] {
  const sources = sides[body].flatMap(({ region }) => new IncidentField(scene, region).sources);
  return sources.flatMap((source) => {
    if (source.type !== 'point') return [];
    const { t, theta, distance } = closestPoint(surfaces[body], source.position);
    return { t, theta, depths: [Math.abs(distance), Math.abs(distance)] };
  });
}

const gapTo =
  (surface: Surface): GapAt =>
  (point) =>
    Math.abs(closestPoint(surface, point).distance);
const gapToMirrorImage: GapAt = (point) => 2 * point[2];

const nearestOf = memoize((thin: Surface) =>
  memoize((thick: Surface) => narrowestPoint(thin, gapTo(thick), thickness(thin))),
);
const lowestOf = memoize((surface: Surface) => narrowestPoint(surface, gapToMirrorImage, thickness(surface)));

/**
 * Echoes to and fro across a narrow gap are images, which gather about as deep as the gap takes to double.
 * Only the narrowest place between two bodies counts, and a fluid body lets sound through; refinement finds the rest.
 */
export function gapImagesNear({ scene, surfaces, sides, conditions }: RingModel, body: number): Singularity[] {
  const reflects = (each: number) => sides[each].length === 1;
  const isSoft = (each: number) => fixesPressure(conditions[each]);
  if (!reflects(body)) return [];
  const [own, { region }] = [surfaces[body], sides[body][0]];
  const imageAt = (near: Vector, gapAt: GapAt, size: number, facesSoft: boolean): Singularity => {
    const { t, theta, gap, openings } = narrowsAt(own, gapAt, near, size);
    const depths = openings.map((opening) => Math.max(gap, Math.sqrt((gap + GAP_ALLOWANCE * size) / opening)));
    return { t, theta, depths: depths.map((depth) => (facesSoft && isSoft(body) ? SOFT_DEPTH : 1) * depth) };
  };
  const images = surfaces.flatMap((surface, other) => {
    if (other === body || !reflects(other) || sides[other][0].region !== region) return [];
    if (wideGap(own, surface) || thickness(surface) < SLIGHT * thickness(own)) return [];
    const [thin, thick] = [own, surface].sort((a, b) => thickness(a) - thickness(b));
    return imageAt(nearestOf(thin)(thick), gapTo(surface), thickness(thin), isSoft(other));
  });
  if (scene.ground && region === -1 && looseBox(own).low[2] < thickness(own) / 4)
    images.push(imageAt(lowestOf(own), gapToMirrorImage, thickness(own), scene.ground === 'soft'));
  return images;
}
