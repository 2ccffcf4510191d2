// A fit is judged between its rows as well as at them.
import type { Vector } from '../../base/values';
import type { FitRemark } from '../../base/codes/fit';
import { closestPoint } from '../closest-point';
import type { Surface } from '../surface';
import { add, dot, normalize, scale, subtract } from '../../base/vector';
import { placeAmong, type Fit, type Judging } from './fit';
import { pointAt } from './points';
import type { Chord } from './reading';
import { between, ringPoints } from './rings';

/** Probes along a chord as long as the body. */
const PROBES = 60;
/** Over a curve that the rows show, the surface may stand so many times its sag off the chord. */
const SAGS_ALLOWED = 2;
/** A bulge is named if it is over this share of the size, or over a `fitTolerance` that was set. */
const NOTABLE = 2e-3;

/** A place between the data, and how far the surface lies from it: outside if positive. */
export interface Bulge {
  height: number;
  point: Vector;
  /** The data may mean a curve there. */
  guessed: boolean;
}

/** Where a smooth function is highest within [0, 1]. Peaks far below `bar` are not refined. */
function peak(height: (share: number) => number, count: number, bar: number): number {
  const shares = Array.from({ length: count + 1 }, (_, i) => (1 - Math.cos((Math.PI * i) / count)) / 2);
  // The ends are rows, which have been measured.
  const heights = shares.map((share, i) => (i % count === 0 ? 0 : height(share)));
  const top = Math.max(...heights);
  let [best, most] = [shares[heights.indexOf(top)], top];
  for (let i = 1; i < count; i++) {
    if (heights[i] < Math.max(0.6 * Math.max(bar, top), heights[i - 1], heights[i + 1])) continue;
    let [at, value] = [shares[i], heights[i]];
    for (let halving = 0, step = (shares[i + 1] - shares[i - 1]) / 4; halving < 4; halving++, step /= 2)
      for (const share of [at - step, at + step]) {
        const there = height(Math.max(0, Math.min(1, share)));
        if (there > value) [at, value] = [Math.max(0, Math.min(1, share)), there];
      }
    if (value > most) [best, most] = [at, value];
  }
  return best;
}

/** How far the surface lies along `direction`. A tall bulge is nearer to its chord at its flanks than at its top. */
function heightAlong(surface: Surface, point: Vector, direction: Vector, least: number): number {
  let height = least;
  for (let step = 0; step < 3 && Number.isFinite(direction[0]); step++)
    height -= closestPoint(surface, add(point, scale(direction, height))).distance;
  // A line that grazes or misses the surface, as beside a tip, tells nothing.
  return height / least > 1 && height / least < 1.5 ? height : least;
}

/** Where the surface lies farthest from the chords, but for the curves that the rows show. */
function worstBulge({ surface, error }: Fit, chords: Chord[], size: number, angles: number): Bulge | undefined {
  let worst: Bulge | undefined;
  for (const { from, to, length, course, sag } of chords) {
    if (course === 'dense') continue;
    const ends = [from, to].map((ring) => ringPoints(ring, angles));
    const bulgeAt = (share: number, angle: number): Bulge => {
      const point = pointAt(ringPoints(between(from, to, share), angles), angle);
      const { distance, normal } = closestPoint(surface, point);
      const guessed = course !== 'straight' && sag > 0.2 * Math.abs(distance);
      if (course !== 'guess' || Math.abs(distance) < NOTABLE * size) return { height: -distance, point, guessed };
      const along = normalize(subtract(...(ends.map((end) => pointAt(end, angle)) as [Vector, Vector])));
      const square = normalize(add(normal, scale(along, -dot(normal, along))));
      return { height: heightAlong(surface, point, square, -distance), point, guessed };
    };
    const allowed = course === 'curve' ? error + SAGS_ALLOWED * sag : 0;
    const count = 2 * Math.ceil((PROBES * length) / size / 2) + (course === 'straight' && angles === 1 ? 24 : 0);
    for (let angle = 0; angle < angles; angle++) {
      const bar = Math.max(allowed, error, Math.abs(worst?.height ?? 0));
      const height = (share: number) => Math.abs(bulgeAt(share, angle).height);
      const bulge = bulgeAt(count > 2 ? peak(height, count, bar) : 0.5, angle);
      if (Math.abs(bulge.height) > bar) worst = bulge;
    }
  }
  return worst;
}

/** Counts a bulge in the fit's error, and names it if it stands out. `among` is what a curve there was guessed from. */
export function addBulge(fit: Fit, bulge: Bulge | undefined, judging: Judging, among: 'rows' | 'facets'): Fit {
  const { size, asked, data } = judging;
  if (!bulge) return fit;
  const height = Math.abs(bulge.height);
  const notable = height > Math.max(1.5 * fit.error, 1.1 * size * (asked ?? Math.max(NOTABLE, fit.tolerance)));
  const warning: FitRemark = {
    code: 'fit-bulges',
    data,
    height: bulge.height,
    size,
    guessedFrom: bulge.guessed ? among : undefined,
    ...placeAmong(judging, bulge.point),
  };
  return { ...fit, error: Math.max(fit.error, height), warnings: notable ? [...fit.warnings, warning] : fit.warnings };
}

/** Counts what the surface does between the rows of a table, and says where those leave its course open. */
export function judgeBetween(fit: Fit, chords: Chord[], angles: number, judging: Judging): Fit {
  const { size, data } = judging;
  const judged = addBulge(fit, worstBulge(fit, chords, size, angles), judging, 'rows');
  const [doubt] = chords.filter(({ doubted }) => doubted).sort((a, b) => b.sag - a.sag);
  if (!doubt || doubt.sag < Math.max(judged.error, NOTABLE * size)) return judged;
  const middle = pointAt(ringPoints(between(doubt.from, doubt.to, 0.5), 1), 0);
  const warning: FitRemark = { code: 'joined-straight', data, sag: doubt.sag, size, ...placeAmong(judging, middle) };
  return { ...judged, warnings: [...judged.warnings, warning] };
}
