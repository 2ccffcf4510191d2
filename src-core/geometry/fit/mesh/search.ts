// The surface through a mesh's vertices, with as few pieces and modes as they call for.
import { orientOutward } from '../../measures';
import { intervalAt, type Surface } from '../../surface';
import { dot, subtract } from '../../vector';
import { evenBreaks, isFolded, splitWorst } from '../adaptive';
import { findFeet, walkToFeet } from '../nearest';
import { largest, pointAt } from '../points';
import { ringThrough } from '../rings';
import { fitSpline, splineUnknowns } from '../spline';
import { nextEdge, vertexNormals, type Mesh } from './mesh';
import { COLUMNS, type Row } from './slices';

const MODES = [1, 2, 3, 4, 6, 8, 11, 15, 20, 26, 34];
const MAX_PIECES = 40;
/** Unasked, unknowns are added only while the error falls faster than this power of their number. Empirical. */
const WORTHWHILE = 0.8;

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
  return Float64Array.from(mesh.triangles, (a, edge) => {
    const along = (values: Float64Array) =>
      subtract(pointAt(values, mesh.triangles[nextEdge(edge)]), pointAt(values, a));
    return dot(along(normals), along(mesh.positions)) / 8;
  });
}

/**
 * Returns the function that fits given pieces and modes. Facets cut through the true surface, and only the vertices lie
 * on it; so the rows are lifted off the facets, first by the edges' sags and then by what the vertices still miss.
 */
function fitter(mesh: Mesh, rows: Row[], topology: Surface['topology'], sags: Float64Array, size: number) {
  const normals = vertexNormals(mesh);
  const blend = (row: Row, j: number, values: Float64Array, stride = 1, axis = 0) => {
    let sum = 0;
    for (let k = 0; k < 3; k++)
      sum += row.barycentric[3 * j + k] * values[stride * mesh.triangles[3 * row.faces[j] + k] + axis];
    return sum;
  };
  const guides = rows.map((row) => {
    const lifts = new Float64Array(COLUMNS);
    const limits = lifts.map((_, j) => 3 * largest(sags.subarray(3 * row.faces[j], 3 * row.faces[j] + 3)));
    for (let at = 0; at < 3 * COLUMNS; at++) {
      const j = Math.floor(at / 3);
      lifts[j] += 4 * row.barycentric[at] * row.barycentric[nextEdge(at)] * sags[3 * row.faces[j] + (at % 3)];
    }
    return { lifts, limits, outward: row.points.map((_, at) => blend(row, Math.floor(at / 3), normals, 3, at % 3)) };
  });
  const corrections = largest(sags) > 0 ? 3 : 0;
  const points = new Float64Array(3 * COLUMNS);

  return (breaks: number[], level: number, start?: Float64Array): Trial => {
    const lifts = guides.map((guide) => guide.lifts.slice());
    let feet: Float64Array | undefined = start?.slice();
    for (let pass = 0; ; pass++) {
      const samples = rows.map(({ t, weight, points: flat }, i) => {
        for (let at = 0; at < points.length; at++)
          points[at] = flat[at] + lifts[i][(at / 3) | 0] * guides[i].outward[at];
        return { t, weight, ring: ringThrough(points, MODES[level]) };
      });
      const surface = fitSpline(topology, breaks, samples);
      feet ??= findFeet(orientOutward(surface), mesh.positions).feet;
      const distances = walkToFeet(surface, mesh.positions, feet, size);
      if (pass === corrections) {
        const unknowns = splineUnknowns(topology, breaks.length - 1) * (2 * MODES[level] + 1);
        const score = (distances.reduce((sum, distance) => sum + distance ** 4, 0) / distances.length) ** 0.25;
        return { surface, distances, feet, error: largest(distances), level, unknowns, score };
      }
      rows.forEach((row, i) => {
        const { limits } = guides[i];
        for (let j = 0; j < COLUMNS; j++)
          lifts[i][j] = Math.max(-limits[j], Math.min(limits[j], lifts[i][j] + blend(row, j, distances)));
      });
    }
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
export function searchFit(mesh: Mesh, rows: Row[], rules: SearchRules): Candidate | undefined {
  const { topology, size, tolerance, asked, sags } = rules;
  const fit = fitter(mesh, rows, topology, sags, size);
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
    // Feet that are far off may have settled on the wrong part.
    const start = current.error < 0.01 * size ? feet : undefined;
    const trials = [finer && fit(finer, level, start), higher > level && fit(breaks, higher, start)];
    const gain = (trial: Trial) => Math.log(current.score / trial.score) / Math.log(trial.unknowns / current.unknowns);
    const [chosen] = trials.filter((trial) => !!trial).sort((a, b) => gain(b) - gain(a));
    if (!chosen || chosen.unknowns > (asked ? 2 : 1) * Math.max(vertices, 150)) break;
    leap = trials[1] && trials[1].score > 0.9 * current.score && chosen !== trials[1] ? Math.min(leap + 1, 4) : 1;
    current = gain(chosen) < 0.2 && finer && higher > level ? fit(finer, higher, start) : chosen;
  }
  return best;
}
