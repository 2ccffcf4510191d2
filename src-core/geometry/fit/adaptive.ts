// Chooses the pieces: as few as keep every ring within its allowance.
import { parameterLength, ringAt, type Surface } from '../surface';
import { intervalAt } from '../../numerics/intervals';
import { largest } from '../../base/reals';
import { mix, ringPoints, turnRate } from './rings';
import { fitSpline, type Sample } from './spline';

const MAX_PIECES = 64;
/** A piece is halved only while each half keeps so many samples. */
const MIN_SAMPLES = 4;
/** Greatest ratio of the lengths of neighbouring pieces. */
const MAX_GRADING = 4.5;
/** A slide along the surface counts for this share of a step away from it. */
const SLIDE_SHARE = 0.25;

export interface Target extends Sample {
  /** How far the surface may lie from this ring. */
  allowance: number;
}

export const evenBreaks = (topology: Surface['topology'], pieces: number): number[] =>
  Array.from({ length: pieces + 1 }, (_, i) => parameterLength({ topology }) * (i / pieces));

/** Unit normals r_t × r_θ at even angles round the ring at t; zero at a pole. */
function ringNormals(surface: Surface, t: number, count: number): Float64Array {
  const a = ringPoints(ringAt(surface, t, 1), count);
  const b = ringPoints(turnRate(ringAt(surface, t)), count);
  for (let at = 0; at < a.length; at += 3) {
    const x = a[at + 1] * b[at + 2] - a[at + 2] * b[at + 1];
    const y = a[at + 2] * b[at] - a[at] * b[at + 2];
    const z = a[at] * b[at + 1] - a[at + 1] * b[at];
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    a[at] = x / length;
    a[at + 1] = y / length;
    a[at + 2] = z / length;
  }
  return a;
}

/** The greatest miss on each piece, in allowances. */
function misses(surface: Surface, targets: Target[]): number[] {
  const worst = new Array<number>(surface.breaks.length - 1).fill(0);
  const count = Math.min(4 * surface.modes, 13);
  for (const { t, ring, allowance } of targets) {
    const gaps = ringPoints(mix([1, ring], [-1, ringAt(surface, t)]), count);
    const piece = intervalAt(surface.breaks, t);
    if (Math.sqrt(3) * largest(gaps) < worst[piece] * allowance) continue;
    const normals = ringNormals(surface, Math.max(1e-9, Math.min(parameterLength(surface) - 1e-9, t)), count);
    for (let at = 0; at < gaps.length; at += 3) {
      const away = gaps[at] * normals[at] + gaps[at + 1] * normals[at + 1] + gaps[at + 2] * normals[at + 2];
      const slide = SLIDE_SHARE * Math.sqrt(gaps[at] ** 2 + gaps[at + 1] ** 2 + gaps[at + 2] ** 2);
      worst[piece] = Math.max(worst[piece], Math.abs(away) / allowance, slide / allowance);
    }
  }
  return worst;
}

/** Pieces far longer than a neighbour. */
function ungraded(topology: Surface['topology'], breaks: number[]): number[] {
  const lengths = breaks.slice(1).map((end, i) => end - breaks[i]);
  const at = (i: number) => (topology === 'torus' ? lengths[(i + lengths.length) % lengths.length] : lengths[i]);
  return lengths.flatMap((length, i) => (length > MAX_GRADING * Math.min(at(i - 1) ?? 9, at(i + 1) ?? 9) ? [i] : []));
}

/** Halves the pieces with the highest scores, of those that hold samples enough; undefined if none does. */
export function splitWorst(
  topology: Surface['topology'],
  breaks: number[],
  scores: number[],
  samples: { t: number }[],
  least = 0,
): number[] | undefined {
  const halve = (ends: number[], pieces: number[]) =>
    [...ends, ...pieces.map((i) => (ends[i] + ends[i + 1]) / 2)].sort((a, b) => a - b);
  const halves = halve(breaks, [...scores.keys()]);
  const counts = new Int32Array(halves.length);
  for (const { t } of samples) counts[intervalAt(halves, t)]++;
  const open = scores.map((score, i) => (Math.min(counts[2 * i], counts[2 * i + 1]) >= MIN_SAMPLES ? score : 0));
  const bar = Math.max(least, 0.4 * largest(open));
  let chosen = [...open.keys()].filter((i) => open[i] > bar);
  if (chosen.length === 0) return undefined;
  for (; chosen.length > 0; chosen = ungraded(topology, breaks)) breaks = halve(breaks, chosen);
  return breaks;
}

export function fitTargets(topology: Surface['topology'], targets: Target[]): Surface {
  const attempt = (breaks: number[]) => {
    const surface = fitSpline(topology, breaks, targets);
    return { breaks, surface, misses: misses(surface, targets) };
  };
  let best = attempt(evenBreaks(topology, 4));
  for (;;) {
    const breaks = splitWorst(topology, best.breaks, best.misses, targets, 1);
    if (!breaks || breaks.length > MAX_PIECES + 1) break;
    best = attempt(breaks);
  }
  // Halving overshoots: drop every break that the allowances can spare.
  for (let i = best.breaks.length - 2; i > 0 && best.breaks.length > 5; i--) {
    const breaks = best.breaks.filter((_, j) => j !== i);
    if (Math.max(best.misses[i - 1], best.misses[i]) > 1 || ungraded(topology, breaks).length > 0) continue;
    const trial = attempt(breaks);
    const allowed = (piece: number) => Math.max(1, 1.05 * best.misses[piece < i ? piece : piece + 1]);
    if (trial.misses.every((miss, piece) => miss <= allowed(piece))) best = trial;
  }
  return best.surface;
}

/** Whether the normal turns over between neighbouring rings, as it does where a fit has creased or pinched. */
export function isFolded(surface: Surface, leastCosine = 0): boolean {
  const count = Math.max(16, 2 * surface.modes + 5);
  const steps = 24;
  let last: Float64Array | undefined;
  for (let row = 0; row < steps * (surface.breaks.length - 1); row++) {
    const piece = Math.floor(row / steps);
    const [low, high] = surface.breaks.subarray(piece, piece + 2);
    const normals = ringNormals(surface, low + ((high - low) * ((row % steps) + 0.5)) / steps, count);
    for (let at = 0; last && at < normals.length; at += 3) {
      const cosine = last[at] * normals[at] + last[at + 1] * normals[at + 1] + last[at + 2] * normals[at + 2];
      if (!(cosine > leastCosine)) return true;
    }
    last = normals;
  }
  return false;
}
