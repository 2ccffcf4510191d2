// Bodies given as a stack of cross-sections: outlines of fish and plankton, or measured loops of points.
import { InputError } from '../../base/errors';
import type { Vector } from '../../base/values';
import { add, cross, dot, norm, normalize, scale, subtract } from '../../base/vector';
import { isFolded } from './adaptive';
import { judgeBetween } from './between';
import { interpolate, noiseOf } from './curve';
import { askedTip } from './ends';
import { checkTolerance, measureFit, type Fit } from './fit';
import { alignLoop, evenShares } from './loop';
import { largest } from '../../base/reals';
import { joinPoints, pointAt, quantile, sizeOf } from './points';
import { readRows, type Chord } from './reading';
import { ellipseRing, mix, modesWithin, ringNorm, ringPoints, ringThrough, semiAxes, waveOf, type Ring } from './rings';
import { causeOfMiss, cornerNotes, distinctSections, fitStations } from './stations';

/** Outlines are traced from pictures, and seldom better than this share of the body's size. */
const OUTLINE_ACCURACY = 2e-3;
/** Stacks of measured loops are not fitted closer unasked. */
const FINEST_STACK = 1e-4;
/** A section flatter than this is thickened, as far as the tolerance allows: knife edges cost the solver dearly. */
const FLATTEST = 5;
/** A fit whose normal turns faster than this, from ring to ring, is nearly creased. */
const CREASE_COSINE = 0.7;
const LOOP_POINTS = 128;
const MAX_MODES = 32;

export const sectionPoints = (rings: Ring[], count = 8): Float64Array =>
  joinPoints(rings.map((ring) => ringPoints(ring, count)));

/** Circles of the given radii, square to the line through their centres and free of twist. */
export function tubeSections(centres: Vector[], radii: number[]): Ring[] {
  let across: Vector | undefined;
  return centres.map((centre, i) => {
    // The direction is taken over a radius or so, lest neighbouring circles cut each other.
    const beside = (side: number) => {
      let j = i;
      while (centres[j + side] && norm(subtract(centres[j], centre)) <= radii[i]) j += side;
      return centres[j];
    };
    const along = normalize(subtract(beside(1), beside(-1)));
    if (Number.isNaN(along[0])) throw new InputError({ code: 'centreline-stands-still', point: centre });
    across ??= Math.abs(along[1]) < 0.8 ? [0, 1, 0] : [1, 0, 0];
    across = normalize(add(across, scale(along, -dot(across, along))));
    return ellipseRing(centre, scale(across, radii[i]), scale(cross(along, across), radii[i]));
  });
}

/** An ellipse given along its own axes, made no flatter than it need be. */
function thickened(ring: Ring, tolerance: number): Ring {
  const axes = [waveOf(ring, 1), waveOf(ring, 2)];
  const major = Math.max(...axes.map(norm));
  const [a, b] = axes.map((axis) => {
    const wanted = Math.min(norm(axis) + tolerance / 2, major / FLATTEST);
    return norm(axis) > 0 && norm(axis) < wanted ? scale(axis, wanted / norm(axis)) : axis;
  });
  return ellipseRing(waveOf(ring, 0), a, b);
}

/** Spreads out each step at which one side of the body advances by less than `share` of the mean. */
function easeSteps(rings: Ring[], share: number): Ring[] {
  for (let pass = 0; pass < 400 && share > 0; pass++) {
    const row = rings;
    const steep = row.slice(1).map((ring, i) => {
      const step = mix([1, ring], [-1, row[i]]);
      const points = ringPoints(step, 8);
      return Array.from({ length: 8 }, (_, j) => norm(pointAt(points, j))).some((gap) => gap < share * ringNorm(step));
    });
    if (!steep.includes(true)) break;
    rings = row.map((ring, i) =>
      row[i - 1] && row[i + 1] && (steep[i - 1] || steep[i])
        ? mix([0.25, row[i - 1]], [0.5, ring], [0.25, row[i + 1]])
        : ring,
    );
  }
  return rings;
}

/** The index of the section that passes nearest to a point. */
function sectionOf(rings: Ring[], point: Vector): number {
  const gaps = rings.map((ring) => {
    const points = ringPoints(ring, 32);
    return Math.min(...Array.from({ length: 32 }, (_, j) => norm(subtract(pointAt(points, j), point))));
  });
  return gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0);
}

function fitRow(rings: Ring[], data: Float64Array, tolerance: number, fitTolerance?: number): Fit {
  const size = sizeOf(data);
  const { chords, rows, corners, arcs } = readRows(rings, { closed: false, size, slight: tolerance * size });
  const tip = fitTolerance === undefined ? Math.max(tolerance, 1e-3) : askedTip(fitTolerance);
  const attempt = (share: number) =>
    fitStations(easeSteps(rows, share), {
      closed: false,
      size,
      tolerance: tolerance * size,
      tipRadius: Math.min(tip * size, 0.5 * largest(rings.map((ring) => semiAxes(ring)[0]))),
      corners,
      arcs,
      spreadKinks: fitTolerance === undefined,
    });
  let fitted = attempt(0);
  for (const share of [0.15, 0.3, 0.45, 0.6]) {
    if (!isFolded(fitted.surface, CREASE_COSINE)) break;
    fitted = attempt(share);
    fitted.notes.push({ code: 'step-spread' });
  }
  const notes = [...fitted.notes, ...cornerNotes(corners)];
  const judging = { size, asked: fitTolerance, data: 'sections' } as const;
  const causeAt = (index: number) => causeOfMiss(rings, sectionOf(rings, pointAt(data, index)), corners, false);
  const fit = checkTolerance(measureFit(fitted.surface, data, tolerance, notes), judging, causeAt);
  return judgeBetween(fit, chords, 8, judging);
}

/** @param ellipses each with its two axes at right angles */
export function fitOutline(ellipses: Ring[], fitTolerance?: number, accuracy = OUTLINE_ACCURACY): Fit {
  const size = sizeOf(sectionPoints(ellipses, 4));
  const rings = distinctSections(ellipses, size);
  const noise = rings.length < 40 ? 0 : Math.min(noiseOf(rings, size) / size, 0.02);
  const tolerance = fitTolerance ?? Math.max(accuracy, noise);
  const thick = rings.map((ring) => thickened(ring, tolerance * size));
  // The thickening has used up part of the tolerance.
  return { ...fitRow(thick, sectionPoints(rings), 0.8 * tolerance, fitTolerance), tolerance };
}

/** The smooth loop through a section's points, at even angles. */
function evenLoop(nodes: Ring[], last: Float64Array | undefined): Float64Array {
  const segments = interpolate(nodes, true);
  const steps = Math.ceil((4 * LOOP_POINTS) / nodes.length);
  const at = (place: number) => segments[Math.floor(place / steps) % nodes.length].at((place / steps) % 1);
  const fine = joinPoints(Array.from({ length: steps * nodes.length }, (_, place) => at(place)));
  const places = alignLoop(fine, evenShares(fine), LOOP_POINTS, last);
  return joinPoints(Array.from(places, at));
}

/** The chords of a section that are long enough to hide a bulge. None is made straight: four points may mean an ellipse. */
function sidesOf(nodes: Ring[], size: number, tolerance: number): Chord[] {
  const slight = tolerance * size;
  const sides = readRows(nodes, { closed: true, size, slight: Infinity }).chords.filter(({ sag }) => sag > slight);
  if (sides.length === 0 || nodes.length < 6) return sides;
  const loop = ringThrough(evenLoop(nodes, undefined), MAX_MODES);
  const isEllipse = ringNorm(loop.fill(0, 0, 9)) < 0.1 * largest(sides.map(({ sag }) => sag));
  return isEllipse ? [] : sides;
}

/** @param loops the points round each section as x, y, z; a single point is a tip */
export function fitLoops(loops: Float64Array[], fitTolerance?: number): Fit {
  const data = joinPoints(loops);
  const size = sizeOf(data);
  const scatters: number[] = [];
  const polygons: Ring[][] = [];
  let last: Float64Array | undefined;
  const full = loops.map((loop) => {
    const points = Array.from({ length: loop.length / 3 }, (_, i) => pointAt(loop, i));
    const nodes = points
      .filter((point, i) => norm(subtract(point, points[(i + 1) % points.length])) > 1e-9 * size)
      .map((point) => Float64Array.from(point));
    if (nodes.length === 0) return ringThrough(loop.subarray(0, 3), MAX_MODES).fill(0, 3);
    if (nodes.length < 4)
      throw new InputError({ code: 'section-too-few-points', point: points[0], count: nodes.length });
    polygons.push(nodes);
    if (nodes.length >= 40) scatters.push(noiseOf(nodes, size));
    last = evenLoop(nodes, last);
    return ringThrough(last, MAX_MODES);
  });
  const rings = distinctSections(full, size);
  const noise = Math.max(quantile(scatters, 0.5), rings.length < 40 ? 0 : noiseOf(rings, size));
  const tolerance = fitTolerance ?? Math.max(FINEST_STACK, Math.min(noise / size, 0.02));
  const modes = modesWithin(rings, 0.6 * tolerance * size);
  const kept = rings.map((ring) => ring.slice(0, 6 * modes + 3));
  const fit = { ...fitRow(kept, data, 0.5 * tolerance, fitTolerance), tolerance };
  const sides = polygons.flatMap((nodes) => sidesOf(nodes, size, tolerance));
  return judgeBetween(fit, sides, 1, { size, asked: fitTolerance, data: 'sectionPoints' });
}
