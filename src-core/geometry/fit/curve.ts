// Rings in a row form a curve in the space of rings; so do single points, as rings of no modes.
import { quantile } from './points';
import { mix, ringDistance, ringDot, ringNorm, type Ring } from './rings';

/** A chord so many times longer than both its neighbours is a straight run. */
export const LONG_CHORD = 3.5;
/** A node that turns by less than this share of its neighbour's turn lies on a straight run. */
export const STRAIGHT_TURN = 0.05;

const unit = (ring: Ring): Ring => mix([1 / (ringNorm(ring) || 1), ring]);
export const heading = (from: Ring, to: Ring): Ring => unit(mix([1, to], [-1, from]));
export const angleBetween = (a: Ring, b: Ring): number => 2 * Math.asin(Math.min(1, ringDistance(a, b) / 2));

export interface Segment {
  length: number;
  /** The most that the segment departs from its chord. */
  sag: number;
  /** The angle by which the curve kinks at the segment's start. */
  kink: number;
  at(share: number): Ring;
}

/** From a pole, a surface sets out along its first harmonic alone. */
export const leavingPole = (neighbour: Ring): Ring => unit(neighbour.map((value, i) => (i >= 3 && i < 9 ? value : 0)));

/**
 * Cubic arcs from node to node, all but exact on circles, that keep straight runs straight.
 * An open curve starts and ends at a pole. It runs straight into `corners`, unless it comes from one of `arcs`.
 */
export function interpolate(
  nodes: Ring[],
  closed: boolean,
  corners = new Set<Ring>(),
  arcs = new Set<Ring>(),
): Segment[] {
  const count = closed ? nodes.length : nodes.length - 1;
  const wrap = (i: number) => (closed ? (i + count) % count : Math.max(0, Math.min(count - 1, i)));
  const next = (i: number) => nodes[(i + 1) % nodes.length];
  const lengths = Array.from({ length: count }, (_, i) => ringDistance(nodes[i], next(i)));
  const chords = lengths.map((_, i) => heading(nodes[i], next(i)));
  const poles = new Map<number, Ring>();
  if (!closed) poles.set(0, leavingPole(nodes[1])).set(count, mix([-1, leavingPole(nodes[count - 1])]));
  const turns = nodes.map((_, i) => angleBetween(poles.get(i) ?? chords[wrap(i - 1)], chords[wrap(i)]));
  const straight = lengths.map((length, i) => {
    const ends = [i, (i + 1) % nodes.length];
    const [less, more] = ends.map((end) => turns[end]).sort((a, b) => a - b);
    const standsOut = (side: number) => length > LONG_CHORD * lengths[wrap(i + side)];
    if (ends.some((end) => corners.has(nodes[end]))) return !ends.some((end) => arcs.has(nodes[end]));
    return less < STRAIGHT_TURN * more || (standsOut(-1) && standsOut(1));
  });
  /** The tangent of segment i at its start (side -1) or its end (side 1). */
  const tangent = (i: number, side: number): Ring => {
    const other = wrap(i + side);
    if (straight[i]) return chords[i];
    const [own, far] = side < 0 ? [nodes[i], next(i)] : [next(i), nodes[i]];
    if (corners.has(own)) {
      // An arc meets its chord at the same angle at both ends.
      const opposite = corners.has(far) ? chords[i] : tangent(i, -side);
      return mix([2 * ringDot(opposite, chords[i]), chords[i]], [-1, opposite]);
    }
    if (other === i) return poles.get(side < 0 ? 0 : count) ?? chords[i];
    return straight[other] ? chords[other] : unit(mix([lengths[other], chords[i]], [lengths[i], chords[other]]));
  };
  return lengths.map((chord, i) => {
    const [start, end] = [tangent(i, -1), tangent(i, 1)];
    const [a, b] = [angleBetween(start, chords[i]), angleBetween(end, chords[i])];
    const speed = chord / Math.cos(angleBetween(start, end) / 4) ** 2;
    return {
      length: chord * (1 + (a + b) ** 2 / 24),
      sag: (chord * (a + b)) / 8,
      kink: poles.has(i) ? 0 : angleBetween(tangent(wrap(i - 1), 1), start),
      at: (u) =>
        mix(
          [(1 + 2 * u) * (1 - u) ** 2, nodes[i]],
          [u * u * (3 - 2 * u), next(i)],
          [speed * u * (1 - u) ** 2, start],
          [-speed * u * u * (1 - u), end],
        ),
    };
  });
}

/** How far the middle of five nodes lies to the side of the cubic through the other four. */
function sidestep(five: Ring[]): number {
  const s = [0];
  for (let i = 1; i < 5; i++) s.push(s[i - 1] + ringDistance(five[i - 1], five[i]));
  const others = [0, 1, 3, 4];
  const weight = (i: number) => others.reduce((w, j) => (j === i ? w : (w * (s[2] - s[j])) / (s[i] - s[j])), 1);
  const miss = mix([-1, five[2]], ...others.map((i): [number, Ring] => [weight(i), five[i]]));
  const along = heading(five[1], five[3]);
  return ringNorm(mix([1, miss], [-ringDot(miss, along), along]));
}

/** About four standard deviations of the scatter of the nodes; 0 where they are too few to tell it from shape. */
export function noiseOf(nodes: Ring[], size: number): number {
  let noise = 0;
  for (let stride = 1; nodes.length >= 24 * stride; stride *= 2) {
    const [steps, chords]: number[][] = [[], []];
    for (let i = 0; i + 4 * stride < nodes.length; i += Math.ceil(nodes.length / 1000)) {
      steps.push(sidestep([0, 1, 2, 3, 4].map((j) => nodes[i + j * stride])));
      chords.push(ringDistance(nodes[i], nodes[i + stride]));
    }
    // Straight runs say nothing about noise, and a few corners between them are no noise.
    const telling = steps.filter((step) => step > 1e-12 * size);
    if (telling.length < Math.max(16, 0.1 * steps.length)) break;
    noise = 2.5 * quantile(telling, 0.75);
    // Nodes closer together than their scatter hide part of it.
    if (quantile(chords, 0.5) > noise) break;
  }
  return noise;
}

/** Fewer nodes: the means of those that crowd within `reach`, and `most` at most. Ends and `kept` ones stay. */
export function thin(nodes: Ring[], reach: number, most: number, kept = new Set<Ring>()): Ring[] {
  const means = [nodes[0]];
  for (let i = 1, end = 2; i < nodes.length; i = end++) {
    const joins = (node: Ring) => !kept.has(nodes[i]) && !kept.has(node) && ringDistance(nodes[i], node) < reach;
    while (end < Math.min(nodes.length - 1, i + 1000) && joins(nodes[end])) end++;
    const group = nodes.slice(i, end);
    means.push(end === i + 1 ? nodes[i] : mix(...group.map((node): [number, Ring] => [1 / group.length, node])));
  }
  const stride = Math.ceil(means.length / most);
  const nearEnd = (i: number) => Math.min(i, means.length - 1 - i) < 8;
  return means.filter((node, i) => i % stride === 0 || nearEnd(i) || kept.has(node));
}
