import { InputError } from '../../../case/errors';
import { describePoint } from '../../where';
import { checkTolerance, FINEST_DEFAULT, type Fit } from '../fit';
import { findFeet, walkToFeet } from '../nearest';
import { largest, percent, pointAt, quantile, sizeOf } from '../points';
import { findCrease } from './creases';
import { harmonicLatitude, polarLatitude, tubeLatitude } from './latitude';
import { areaVector, type Mesh } from './mesh';
import { coarsen, splitLongEdges } from './resize';
import { asRevolution } from './revolution';
import { edgeSags, searchFit, type Candidate } from './search';
import { sliceMesh } from './slices';
import { closedPieces, twinEdges, type Piece } from './topology';

/** The fit is made on so many of the vertices at most, and then measured against them all. */
const WORKING_VERTICES = 5000;
/** Unasked, a fit goes no closer than this share of the facets' own depth below the surface. */
const SAG_SHARE = 0.03;
/** Unasked, a fit that stays further off than this share of the size is refused. */
const WORST_FIT = 0.04;

function areaOf({ positions, triangles }: Mesh): number {
  const face = new Float64Array(3);
  let area = 0;
  for (let at = 0; at < triangles.length; at += 3)
    area += areaVector(positions, triangles[at], triangles[at + 1], triangles[at + 2], face) / 2;
  return area;
}

function fitPiece(piece: Piece, fitTolerance?: number): Fit {
  const size = sizeOf(piece.positions);
  const notes = [...piece.notes];
  const crease = findCrease(piece, size);
  if (crease && fitTolerance === undefined)
    throw new InputError(
      `the surface has sharp edges: it folds by ${Math.round(crease.degrees)}° at ${describePoint(crease.place)}. ` +
        "Set fitTolerance, such as 0.02, to round them within that share of the body's size; " +
        'or, if the body is smooth there, export a finer mesh.',
    );
  if (crease) notes.push('sharp edges were rounded.');

  // Between sharp edges the facets are the shape, and want points on them to say so.
  const coarse = coarsen(piece, WORKING_VERTICES);
  const step = Math.sqrt(areaOf(coarse.mesh));
  const mesh = crease ? splitLongEdges(coarse.mesh, step / 16) : coarse.mesh;
  const sags = crease ? new Float64Array(mesh.triangles.length) : edgeSags(mesh);
  const tolerance = fitTolerance ?? Math.max(FINEST_DEFAULT, (SAG_SHARE * quantile(sags.map(Math.abs), 0.5)) / size);
  const topology = piece.genus === 0 ? 'sphere' : 'torus';
  const twins = twinEdges(mesh.triangles);
  const latitudes = piece.genus === 0 ? [polarLatitude, harmonicLatitude] : [tubeLatitude];
  let best: Candidate | undefined;
  for (const latitudeOf of latitudes) {
    const latitude = best && best.error < Math.max(tolerance, 0.01) * size ? undefined : latitudeOf(mesh, twins);
    const rows = latitude ? sliceMesh(mesh, twins, latitude, topology, step / 100) : [];
    if (rows.length < 16) continue;
    const rules = { topology, size, tolerance: tolerance * size, asked: fitTolerance !== undefined, sags } as const;
    const found = searchFit(mesh, rows, rules);
    if (found && found.error < (best?.error ?? Infinity)) best = found;
  }
  if (!best)
    throw new InputError(
      'no smooth surface follows this mesh without folding over. Remove fins, limbs and deep hollows, ' +
        'or make separate bodies of them.',
    );

  const allowed = Math.max(tolerance * size, (fitTolerance === undefined ? 1.5 : 1) * best.error);
  const { surface, feet } = asRevolution(best.surface, mesh.positions, size, allowed) ?? best;
  const data = piece.positions;
  const starts = new Float64Array(2 * coarse.heirs.length).map((_, at) => feet[2 * coarse.heirs[at >> 1] + (at & 1)]);
  const distances = walkToFeet(surface, data, starts, size);
  // A walk may end on the wrong side of a thin part, so the worst are searched for afresh.
  const bar = 0.5 * largest(distances);
  for (let i = 0, left = 20_000; i < distances.length && left > 0; i++)
    if (!(Math.abs(distances[i]) <= bar) && left--)
      [distances[i]] = findFeet(surface, data.subarray(3 * i, 3 * i + 3)).distances;
  const error = largest(distances);
  if (error > Math.max(WORST_FIT, 2 * tolerance) * size) {
    const place = pointAt(data, distances.findIndex((distance) => Math.abs(distance) === error)); // prettier-ignore
    throw new InputError(
      `the nearest smooth surface misses the mesh by ${percent(error / size)} of its size at ${describePoint(place)}. ` +
        `Remove the fin, limb or hollow there, or accept the miss with a fitTolerance of ${((1.2 * error) / size).toPrecision(2)}.`,
    );
  }
  const reached = fitTolerance ?? Math.max(tolerance, error / size);
  return checkTolerance(
    { surface, data, distances, error, tolerance: reached, notes, warnings: [] },
    size,
    fitTolerance,
  );
}

/** One fit for each closed piece of the mesh, of which there may be `most`. */
export const fitPieces = (mesh: Mesh, most: number, fitTolerance?: number): Fit[] =>
  closedPieces(mesh, most).map((piece) => fitPiece(piece, fitTolerance));
