// The surface through a mesh's vertices, with as few pieces and modes as they call for.
import { orientOutward } from '../../measures';
import { ringAt, type Surface } from '../../surface';
import { intervalAt } from '../../../numerics/intervals';
import { evenBreaks, isFolded, splitWorst } from '../adaptive';
import { findFeet, walkToFeet } from '../nearest';
import { largest } from '../../../base/reals';
import { quantile } from '../points';
import { ringThrough, type Ring } from '../rings';
import { fitSpline, splineUnknowns } from '../spline';
import { nextEdge, vertexNormals, type Mesh } from './mesh';
import { edgeSag, type GuidedMesh } from './resize';
import { COLUMNS, type Row } from './slices';

const MODES = [1, 2, 3, 4, 6, 8, 11, 15, 20, 26, 34];
const MAX_PIECES = 40;
/** Unasked, unknowns are added only while the error falls faster than this power of their number. Empirical. */
const WORTHWHILE = 0.6;
/** A fit within so many sags, and this share of the size, is improved rather than begun again. */
const CLOSE_SAGS = 10;
const CLOSE_SHARE = 2e-3;
/** Multiples of the miss by which the surface moves in turn; the long one speeds up slides along the surface. */
const STRIDES = [1.4, 3.5, 1];

export interface Candidate {
  surface: Surface;
  distances: Float64Array;
  feet: Float64Array;
  error: number;
}

interface Trial extends Candidate {
  level: number;
  unknowns: number;
  /** A mean distance that leans to the largest. */
  score: number;
}

/** How far a smooth surface through the vertices bulges over the middle of each half-edge. */
export function edgeSags(mesh: Mesh): Float64Array {
  const normals = vertexNormals(mesh);
  return Float64Array.from(mesh.triangles, (a, edge) =>
    edgeSag(mesh.positions, normals, a, mesh.triangles[nextEdge(edge)]),
  );
}

/**
 * Returns the function that fits given pieces and modes. Facets cut through the true surface, and only the vertices lie
 * on it. So a fit starts from the rows lifted by the edges' sags, or from a coarser fit that is already as close, and
 * then moves along the normals by what the vertices still miss.
 */
function fitter(mesh: GuidedMesh, rows: Row[], { topology, size, sags }: SearchRules) {
  const normals = vertexNormals(mesh);
  // The three vertices round each point of a row, and the normal there
  const corners = rows.map(({ faces }) =>
    Int32Array.from({ length: 3 * COLUMNS }, (_, at) => mesh.triangles[3 * faces[Math.floor(at / 3)] + (at % 3)]),
  );
  const blend = (i: number, j: number, values: Float64Array, stride = 1, axis = 0) => {
    const weights = rows[i].barycentric;
    const vertices = corners[i];
    let sum = 0;
    for (let at = 3 * j; at < 3 * j + 3; at++) sum += weights[at] * values[stride * vertices[at] + axis];
    return sum;
  };
  const outward = rows.map((row, i) => row.points.map((_, at) => blend(i, Math.floor(at / 3), normals, 3, at % 3)));
  const points = new Float64Array(3 * COLUMNS);
  /** Adds to row i's ring the first modes of a move along the normals. */
  const lift = (ring: Ring, i: number, modes: number, height: (j: number) => number): Ring => {
    for (let j = 0; j < COLUMNS; j++) {
      const up = height(j);
      for (let at = 3 * j; at < 3 * j + 3; at++) points[at] = up * outward[i][at];
    }
    return ringThrough(points, modes).map((value, at) => value + (at < ring.length ? ring[at] : 0));
  };
  const missesOf = (surface: Surface, feet: Float64Array) =>
    walkToFeet(surface, mesh.positions, feet, size).map(
      (miss, i) => Math.sign(miss) * Math.max(0, Math.abs(miss) - mesh.slack[i]),
    );
  const bulge = ({ barycentric, faces }: Row, j: number) =>
    [0, 1, 2].reduce(
      (sum, k) => sum + 4 * barycentric[3 * j + k] * barycentric[3 * j + ((k + 1) % 3)] * sags[3 * faces[j] + k],
      0,
    );
  const most = MODES[MODES.length - 1];
  const facets = rows.map((row, i) => lift(ringThrough(row.points, most), i, most, (j) => bulge(row, j)));
  const close = Math.min(CLOSE_SAGS * quantile(sags.map(Math.abs), 0.9), CLOSE_SHARE * size);

  return (breaks: number[], level: number, last?: Trial): Trial => {
    const modes = MODES[level];
    const through = (ring: (row: Row, i: number) => Ring) =>
      fitSpline(
        topology,
        breaks,
        rows.map((row, i) => ({ t: row.t, weight: row.weight, ring: ring(row, i) })),
      );
    const goesOn = last !== undefined && last.score < close;
    let surface = goesOn ? last.surface : through((_, i) => facets[i].slice(0, 6 * modes + 3));
    // Feet that are far off may have settled on the wrong part.
    const feet =
      last && last.error < 0.03 * size ? last.feet.slice() : findFeet(orientOutward(surface), mesh.positions).feet;
    let distances = goesOn ? last.distances : missesOf(surface, feet);
    for (const stride of goesOn ? STRIDES : close > 0 ? [1] : []) {
      surface = through(({ t }, i) => lift(ringAt(surface, t), i, modes, (j) => stride * blend(i, j, distances)));
      distances = missesOf(surface, feet);
    }
    const unknowns = splineUnknowns(topology, breaks.length - 1) * (2 * modes + 1);
    const score = (distances.reduce((sum, distance) => sum + distance ** 4, 0) / distances.length) ** 0.25;
    return { surface, distances, feet, error: largest(distances), level, unknowns, score };
  };
}

export interface SearchRules {
  topology: Surface['topology'];
  size: number;
  /** As a length. */
  tolerance: number;
  /** The user has set the tolerance, so that it is worth any cost. */
  asked: boolean;
  /** `edgeSags`, or zeros if the facets are the shape. */
  sags: Float64Array;
}

/** undefined if every fit folds over. */
export function searchFit(mesh: GuidedMesh, rows: Row[], rules: SearchRules): Candidate | undefined {
  const { topology, size, tolerance, asked } = rules;
  const fit = fitter(mesh, rows, rules);
  const vertices = mesh.positions.length / 3;
  // As the unknowns near the number of vertices, a close fit says ever less about the surface between them.
  const merit = ({ score, unknowns }: Trial) =>
    asked ? score * unknowns ** 0.1 : (score * unknowns ** WORTHWHILE) / Math.max(0.05, 1 - unknowns / vertices);
  let current = fit(evenBreaks(topology, 5), 0);
  let best: Trial | undefined;
  for (let stale = 0, leap = 1; stale < 3; stale++) {
    if (Number.isNaN(current.score)) break;
    if (!isFolded(current.surface)) {
      if (current.error <= tolerance) return current;
      if (!best || merit(current) < merit(best)) [best, stale] = [current, 0];
    }
    if (current.error > 0.01 * size) stale = 0;
    const { surface, level, feet, distances } = current;
    const breaks = Array.from(surface.breaks);
    const misses = breaks.slice(1).fill(0);
    distances.forEach((distance, i) => {
      const piece = intervalAt(breaks, feet[2 * i]);
      misses[piece] = Math.max(misses[piece], Math.abs(distance));
    });
    const finer = breaks.length > MAX_PIECES ? undefined : splitWorst(topology, breaks, misses, rows, tolerance);
    // A symmetric body lacks some modes, so a step that brought nothing is followed by a longer one.
    const higher = Math.min(level + leap, MODES.length - 1);
    const trials = [finer && fit(finer, level, current), higher > level && fit(breaks, higher, current)];
    const gain = (trial: Trial) => Math.log(current.score / trial.score) / Math.log(trial.unknowns / current.unknowns);
    const [chosen] = trials.filter((trial) => !!trial).sort((a, b) => gain(b) - gain(a));
    if (!chosen || chosen.unknowns > (asked ? 2 : 1) * Math.max(vertices, 150)) break;
    leap = trials[1] && trials[1].score > 0.9 * current.score && chosen !== trials[1] ? Math.min(leap + 1, 4) : 1;
    current = gain(chosen) < 0.2 && finer && higher > level ? fit(finer, higher, chosen) : chosen;
  }
  return best;
}
