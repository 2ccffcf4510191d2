import { InputError } from '../../../base/errors';
import { addBulge } from '../between';
import { checkFitted, checkTolerance, type Fit } from '../fit';
import { findFeet, walkToFeet } from '../nearest';
import { largest } from '../../../base/reals';
import { joinPoints, pointAt, quantile, sizeOf } from '../points';
import { bulgeOverFacets, bulgeOverFlats } from './bulges';
import { findCrease } from './creases';
import { asEllipsoid } from './ellipsoid';
import { asLathe } from './lathe';
import { axialLatitude, harmonicLatitude, polarLatitude, tubeLatitude } from './latitude';
import { areaVector, nextEdge, vertexGap, type Mesh } from './mesh';
import { coarsen, splitLongEdges, type GuidedMesh } from './resize';
import { asRevolution } from './revolution';
import { edgeSags, searchFit, type Candidate, type SearchRules } from './search';
import { sliceMesh } from './slices';
import { closedPieces, twinEdges, type Piece } from './topology';

/** The fit is made on so many of the vertices at most, and then measured against them all. */
const WORKING_VERTICES = 4000;
/** Unasked, a fit goes no closer than these shares of the size, and of the facets' own depth below the surface. */
const FINEST_MESH = 4e-5;
const SAG_SHARE = 0.03;
/** Unasked, a fit that stays further off than this share of the size is refused. */
const WORST_FIT = 0.04;
/** The greatest `fitTolerance` that a case may give. */
const LOOSEST = 0.1;
/** Ways to lay rings on a mesh, tried in turn until a fit is within `enough` of the size. */
const LATITUDES = {
  sphere: [
    { latitudeOf: polarLatitude, enough: 0.015 },
    { latitudeOf: axialLatitude, enough: 5e-4 },
    { latitudeOf: harmonicLatitude, enough: 0 },
  ],
  torus: [{ latitudeOf: tubeLatitude, enough: 0 }],
};

function areaOf({ positions, triangles }: Mesh): number {
  const face = new Float64Array(3);
  let area = 0;
  for (let at = 0; at < triangles.length; at += 3)
    area += areaVector(positions, triangles[at], triangles[at + 1], triangles[at + 2], face) / 2;
  return area;
}

function generalFit(mesh: GuidedMesh, rules: SearchRules, step: number): Candidate {
  const { topology, size, tolerance, asked } = rules;
  const twins = twinEdges(mesh.triangles);
  let best: Candidate | undefined;
  for (const { latitudeOf, enough } of LATITUDES[topology]) {
    const latitude = latitudeOf(mesh, twins);
    const rows = latitude ? sliceMesh(mesh, twins, latitude, topology, step) : [];
    const found = rows.length >= 16 ? searchFit(mesh, rows, rules) : undefined;
    if (found && found.error < (best?.error ?? Infinity)) best = found;
    if (found && found.error < Math.max(tolerance, enough * size)) break;
  }
  if (!best) throw new InputError({ code: 'mesh-folds' });
  const sure = mesh.positions.filter((_, at) => mesh.slack[Math.floor(at / 3)] === 0);
  return asRevolution(best.surface, sure, size, Math.max(tolerance, (asked ? 1 : 1.5) * best.error)) ?? best;
}

function fitsWithin(piece: Piece, fitTolerance: number): boolean {
  try {
    checkFitted(fitPiece(piece, fitTolerance, false));
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** @param advises whether a refusal tries a looser tolerance, so as to offer it */
function fitPiece(piece: Piece, fitTolerance?: number, advises = true): Fit {
  const size = sizeOf(piece.positions);
  const notes = [...piece.notes];
  const crease = findCrease(piece, size);

  const coarse = coarsen(piece, WORKING_VERTICES);
  const { positions, triangles } = coarse.mesh;
  const scale = Math.sqrt(areaOf(coarse.mesh));
  const lengths = Float64Array.from(triangles, (from, edge) => vertexGap(positions, from, triangles[nextEdge(edge)]));
  // Between sharp edges the facets are the shape.
  const mesh = splitLongEdges(
    coarse.mesh,
    crease ? scale / 16 : Math.max(scale / 10, 4 * quantile(lengths, 0.1)),
    !crease,
  );
  const sags = crease ? new Float64Array(mesh.triangles.length) : edgeSags(mesh);
  const tolerance = fitTolerance ?? Math.max(FINEST_MESH, (SAG_SHARE * quantile(sags.map(Math.abs), 0.5)) / size);
  const rules = {
    topology: piece.genus === 0 ? 'sphere' : 'torus',
    size,
    tolerance: tolerance * size,
    asked: fitTolerance !== undefined,
    sags,
  } as const;
  // The rim of a flat ellipsoid looks sharp on a coarse mesh; a few vertices on one prove nothing.
  const exact =
    piece.genus === 0 && (!crease || positions.length > 3 * 100)
      ? asEllipsoid(coarse.mesh, size, Math.min(rules.tolerance, crease ? FINEST_MESH * size : Infinity))
      : undefined;
  if (crease && !exact && fitTolerance === undefined)
    throw new InputError({
      code: 'mesh-edge',
      point: crease.place,
      degrees: crease.degrees,
      fitTolerance: asLathe(piece, size, true, 0.001) ? 0.001 : 0.02,
    });
  const turned = exact ? undefined : asLathe(piece, size, crease !== undefined, fitTolerance);
  if (turned) return { ...turned, notes: [...notes, ...turned.notes] };
  if (crease && !exact) notes.push({ code: 'mesh-edges-rounded' });

  const { surface, feet } = exact ?? generalFit(mesh, rules, scale / 100);
  const data =
    crease && !exact ? joinPoints([piece.positions, mesh.positions.subarray(positions.length)]) : piece.positions;
  const heirOf = (vertex: number) => coarse.heirs[vertex] ?? positions.length / 3 + vertex - coarse.heirs.length;
  const starts = new Float64Array((2 * data.length) / 3).map((_, at) => feet[2 * heirOf(at >> 1) + (at & 1)]);
  const distances = walkToFeet(surface, data, starts, size);
  // A walk may end on the wrong side of a thin part, so the worst are searched for afresh.
  const bar = 0.5 * largest(distances);
  for (let i = 0, left = 20_000; i < distances.length && left > 0; i++)
    if (!(Math.abs(distances[i]) <= bar) && left--)
      [distances[i]] = findFeet(surface, data.subarray(3 * i, 3 * i + 3)).distances;
  const error = largest(distances);
  if (error > Math.max(WORST_FIT, 2 * tolerance) * size) {
    const place = pointAt(
      data,
      distances.findIndex((distance) => Math.abs(distance) === error),
    );
    const looser = Number(((1.2 * error) / size).toPrecision(2));
    const acceptable = advises && looser <= LOOSEST && fitsWithin(piece, looser);
    throw new InputError({
      code: 'mesh-missed',
      point: place,
      share: error / size,
      fitTolerance: acceptable ? looser : undefined,
    });
  }
  const reached = fitTolerance ?? Math.max(tolerance, error / size);
  const judging = { size, asked: fitTolerance, data: 'vertices' } as const;
  const cause = crease && !exact ? 'meshEdges' : undefined;
  const fit = checkTolerance(
    { surface, data, distances, error, tolerance: reached, notes, warnings: [] },
    judging,
    () => cause,
  );
  if (exact) return fit;
  const bulge = crease ? bulgeOverFlats(fit, mesh, size) : bulgeOverFacets(fit, coarse.mesh, size);
  return addBulge(fit, bulge, judging, 'facets');
}

/** One fit for each closed piece of the mesh, of which there may be `most`. */
export const fitPieces = (mesh: Mesh, most: number, fitTolerance?: number): Fit[] =>
  closedPieces(mesh, most).map((piece) => fitPiece(piece, fitTolerance));
