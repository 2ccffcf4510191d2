// How a row of sections bends, and whether five rows in a row bend as the samples of a smooth curve do.
import { distance } from '../../base/vector';
import { angleBetween, heading, leavingPole } from './curve';
import { mix, ringDistance, ringDot, semiAxes, waveOf, type Ring } from './rings';

/** Rows on one circle or conic miss it by less than the first share of their bend; on a fair curve, the second. */
const EXACT = 0.04;
const FAIR = 0.3;
/** On a fair curve, a curvature is within this factor of the geometric mean of its neighbours. */
const FAIR_FACTOR = 1.5;

export interface Bend {
  turn: number;
  /** Of the circle through the row and its neighbours. */
  curvature: number;
  /** Points to the inside of the bend. */
  inward: Ring;
}

export const isPole = (ring: Ring, neighbour: Ring): boolean => semiAxes(ring)[0] <= 1e-3 * semiAxes(neighbour)[0];
export const bendAlike = (a: Bend, b: Bend): boolean => ringDot(a.inward, b.inward) > 0;

export function bendAt(before: Ring, ring: Ring, after: Ring): Bend {
  const [from, to] = [heading(before, ring), heading(ring, after)];
  const turn = angleBetween(from, to);
  return { turn, curvature: (2 * Math.sin(turn)) / ringDistance(before, after), inward: mix([1, to], [-1, from]) };
}

/** At a pole the outline goes on as its mirror image. */
export function bendAtPole(pole: Ring, neighbour: Ring): Bend {
  const [across, chord] = [leavingPole(neighbour), heading(pole, neighbour)];
  const half = angleBetween(across, chord);
  const inward = mix([1, chord], [-ringDot(chord, across), across]);
  return { turn: 2 * half, curvature: (2 * Math.sin(half)) / ringDistance(pole, neighbour), inward };
}

/** How far the second and fourth of five rows miss the conic r² = a + bx + cx² through the others, over their bends. */
function conicMiss(five: Ring[]): number {
  if (five[0].length === 3) return Infinity;
  const x = five.map((ring) => distance(waveOf(ring, 0), waveOf(five[0], 0)));
  if (x.some((value, i) => i > 0 && value <= x[i - 1])) return Infinity;
  const r = five.map((ring) => Math.sqrt(semiAxes(ring)[0] * semiAxes(ring)[1]));
  const known = [0, 2, 4];
  const misses = [1, 3].map((at) => {
    const weight = (i: number) => known.reduce((w, j) => (j === i ? w : (w * (x[at] - x[j])) / (x[i] - x[j])), 1);
    const conic = Math.sqrt(known.reduce((sum, i) => sum + weight(i) * r[i] ** 2, 0));
    const line = r[at - 1] + ((r[at + 1] - r[at - 1]) * (x[at] - x[at - 1])) / (x[at + 1] - x[at - 1]);
    return Math.abs((conic - r[at]) / (line - r[at]));
  });
  return Math.max(...misses);
}

export type Fairness = 'exact' | 'fair' | 'none';

/** @param rows the five rows round three bends; one is missing beyond a pole */
export function fairness(rows: (Ring | undefined)[], [before, bend, after]: Bend[]): Fairness {
  const [a, b, c] = [before, bend, after].map((own) => (bendAlike(own, bend) ? 1 : -1) * own.curvature);
  const most = Math.max(Math.abs(a), b, Math.abs(c));
  const five = rows.filter((row) => row !== undefined);
  const conic = five.length === 5 && a > 0 && c > 0 ? conicMiss(five) : Infinity;
  if (conic < EXACT || Math.min(a, b, c) > (1 - EXACT) * most) return 'exact';
  const steady = a > 0 && c > 0 && Math.abs(Math.log((b * b) / (a * c))) < 2 * Math.log(FAIR_FACTOR);
  const linear = Math.abs(b - (a + c) / 2) < 0.5 * FAIR * most;
  return conic < FAIR || linear || (steady && Math.min(a, c) > most / 16) ? 'fair' : 'none';
}
