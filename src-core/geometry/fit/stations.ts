// A surface through a row of sections.
import { InputError } from '../../base/errors';
import type { FitRemark, MissCause } from '../../base/codes/fit';
import type { Vector } from '../../base/values';
import { parameterLength, type Surface } from '../surface';
import { fitTargets, type Target } from './adaptive';
import { interpolate, thin } from './curve';
import { closeEnd, type EndRules, type Station } from './ends';
import { ringDistance, semiAxes, waveOf, type Ring } from './rings';

const MAX_STATIONS = 1200;
/** More edges than this use up the pieces that a surface may have. */
const MANY_EDGES = 8;
/** Rings that the fit sees, at least. */
const SAMPLES = 500;
/** Between stations the data say little: the surface may miss the curve through them by this share of its sag. */
const SAG_SHARE = 0.5;
/** Where a body is thin, the surface keeps within this share of the thickness whatever the tolerance. */
const THICKNESS_SHARE = 0.2;
/** A slight kink is spread over this share of the size, unless the user has set the tolerance. */
const KINK_REACH = 0.01;
/** Towards an edge, each sample is nearer than the last by this share, down to the tolerance or that share of the size. */
const GRADING = 0.1;
const SHARPEST = 1e-5;

export interface StationRules extends EndRules {
  /** The last section is followed by the first. */
  closed: boolean;
  spreadKinks: boolean;
  /** Rows from which a curve runs on into the corner beside them. */
  arcs: Set<Ring>;
  /** Turns a place into the one that notes give. */
  inMesh?: (point: Vector) => Vector;
}

/** Leaves out repeats, and all but the last of the empty sections at either end. */
export function distinctSections(rings: Ring[], size: number): Ring[] {
  const distinct = rings.filter((ring, i) => i === 0 || ringDistance(ring, rings[i - 1]) > 1e-9 * size);
  const full = distinct.map((ring) => semiAxes(ring)[0] > 1e-9 * size);
  if (!full.includes(true)) throw new InputError({ code: 'sections-without-size' });
  const [first, last] = [full.indexOf(true), full.lastIndexOf(true)];
  const pinch = full.indexOf(false, first);
  if (pinch >= 0 && pinch < last)
    throw new InputError({ code: 'sections-narrow-to-nothing', point: waveOf(distinct[pinch], 0) });
  const kept = distinct.slice(Math.max(0, first - 1), last + 2);
  if (kept.length < 2) throw new InputError({ code: 'sections-too-few' });
  return kept;
}

export const cornerNotes = ({ size }: Set<Ring>): FitRemark[] =>
  size === 0 ? [] : [{ code: 'edges-rounded', count: size }];

/** Why a surface cannot come closer to one of its sections, if that section itself tells. */
export function causeOfMiss(rings: Ring[], row: number, corners: Set<Ring>, closed: boolean): MissCause | undefined {
  if (corners.has(rings[row])) return corners.size > MANY_EDGES ? 'manyEdges' : 'edge';
  if (!closed && (row === 0 || row === rings.length - 1)) return 'end';
  return undefined;
}

function closeEnds(rings: Ring[], rules: StationRules): { stations: Station[]; notes: FitRemark[] } {
  // Each end sees the whole body, but changes only its own half.
  const guide = interpolate(rings, true, new Set(rings));
  const row = rings.length > 3 ? rings : rings.flatMap((ring, i) => (i ? [guide[i - 1].at(0.5), ring] : [ring]));
  const middle = row.length >> 1;
  const halves = [row, row.toReversed()].map((from) => {
    const { stations, note } = closeEnd(from, rules);
    const meeting = stations.findIndex(({ ring }) => ring === row[middle]);
    if (meeting < 0) throw new InputError({ code: 'fit-too-thin' });
    const end = waveOf(from[0], 0);
    const notes = note ? [{ ...note, point: rules.inMesh?.(end) ?? end }] : [];
    return { stations: stations.slice(0, meeting), notes };
  });
  return {
    stations: [...halves[0].stations, { ring: row[middle] }, ...halves[1].stations.reverse()],
    notes: halves.flatMap(({ notes }) => notes),
  };
}

/** Shares of a segment from 0 to 1. They crowd towards the ends of a long one, and down to `finest` at each. */
function sampleShares(count: number, finest: number[]): number[] {
  const shareAt = (j: number) => (count > 12 ? (1 - Math.cos((Math.PI * j) / count)) / 2 : j / count);
  const shares = Array.from({ length: count + 1 }, (_, j) => shareAt(j));
  const [start, end] = finest.map((step) => {
    const near: number[] = [];
    if (step > 0.05) return near;
    for (let share = step / 4; share < 0.3; share += Math.max(step / 4, GRADING * share)) near.push(share);
    return near;
  });
  return [...shares, ...start, ...end.map((share) => 1 - share)].sort((a, b) => a - b);
}

export function fitStations(sections: Ring[], rules: StationRules): { surface: Surface; notes: FitRemark[] } {
  const { closed, tolerance, size, corners, arcs } = rules;
  const rings =
    sections.length > 48 ? thin(sections, Math.min(2 * tolerance, size / 100), MAX_STATIONS, corners) : sections;
  const { stations, notes } = closed
    ? { stations: rings.map((ring): Station => ({ ring })), notes: [] }
    : closeEnds(rings, rules);
  const nodes = stations.map(({ ring }) => ring);
  const segments = interpolate(nodes, closed, corners, arcs);
  const starts = [0];
  for (const { length } of segments) starts.push(starts[starts.length - 1] + length);
  const total = starts[segments.length];

  const loose = stations.flatMap(({ slack, reach }, i) => (slack && reach ? [{ s: starts[i], slack, reach }] : []));
  const reach = KINK_REACH * size;
  for (const [i, { kink }] of segments.entries())
    if (rules.spreadKinks && (kink * reach) / 8 > tolerance)
      loose.push({ s: starts[i], slack: (kink * reach) / 8, reach });
  const slackAt = (s: number) =>
    loose.reduce((most, place) => Math.max(most, place.slack * Math.exp(-(((s - place.s) / place.reach) ** 2))), 0);

  const topology = closed ? 'torus' : 'sphere';
  const targets: Target[] = [];
  const addTarget = (ring: Ring, s: number, step: number, slack: number) => {
    const thickness = Math.max(semiAxes(ring)[0], rules.tipRadius);
    const allowance = Math.max(Math.min(tolerance, THICKNESS_SHARE * thickness), slack, slackAt(s));
    const weight = step * Math.max(1e-4, (tolerance / allowance) ** 2);
    targets.push({ t: (parameterLength({ topology }) * s) / total, ring, allowance, weight });
  };
  segments.forEach((segment, i) => {
    const ends = [stations[i], stations[(i + 1) % stations.length]];
    const least = ends.some(({ ring }) => corners.has(ring)) ? 24 : Math.min(8, Math.ceil(SAMPLES / segments.length));
    const isSharp = ({ ring, reach }: Station) => !rules.spreadKinks && (corners.has(ring) || reach !== undefined);
    const finest = ends.map((end) => (isSharp(end) ? Math.max(tolerance, SHARPEST * size) / segment.length : 1));
    const shares = sampleShares(Math.max(least, Math.ceil((SAMPLES * segment.length) / total)), finest);
    const count = shares.length - 1;
    const share = (j: number) => shares[j];
    const slack = Math.max(SAG_SHARE * segment.sag, ends[0].slack ?? 0, ends[1].slack ?? 0);
    const guessed = ends.every((end) => end.reach === undefined) ? slack : SAG_SHARE * segment.sag;
    for (let j = 0; j < count; j++) {
      const step = segment.length * (share(j + 1) - share(j));
      addTarget(segment.at(share(j)), starts[i] + segment.length * share(j), step, j ? guessed : (ends[0].slack ?? 0));
    }
    if (!closed && i === segments.length - 1)
      addTarget(ends[1].ring, total, segment.length * share(1), ends[1].slack ?? 0);
  });
  return { surface: fitTargets(topology, targets), notes };
}
