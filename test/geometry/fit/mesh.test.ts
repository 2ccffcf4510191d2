import { describe, expect, it } from 'vitest';
import { fitPieces } from '../../../src-core/geometry/fit/mesh/fit-mesh';
import { wordRemark } from '../../../src-core/presentation/messages/fit';
import { refusal } from '../../support/cases';
import { coarsen } from '../../../src-core/geometry/fit/mesh/resize';
import { closedPieces } from '../../../src-core/geometry/fit/mesh/topology';
import { surfaceMeasures } from '../../../src-core/geometry/measures';
import { ringAt } from '../../../src-core/geometry/surface';
import { checkSurface } from '../../../src-core/geometry/validity';
import {
  banana,
  cube,
  ellipsoid,
  gridMesh,
  joinMeshes,
  seeded,
  twistedTube,
  withMixedWinding,
} from '../../support/meshes';

const { PI, sin, cos, abs, hypot } = Math;

function fitOne(mesh, fitTolerance) {
  const [fit] = fitPieces(mesh, 1, fitTolerance);
  checkSurface(fit.surface);
  return { ...fit, volume: surfaceMeasures(fit.surface).volume };
}

/** As CAD programs export a body of revolution: vertices only where the profile turns. */
const lathe = (profile, columns) =>
  gridMesh(
    (t, theta) => {
      const [z, r] = profile[Math.round((t / PI) * (profile.length - 1))];
      return [r * cos(theta), r * sin(theta), z];
    },
    profile.length - 1,
    columns,
  );

function capsuleProfile(steps) {
  const cap = Array.from({ length: steps + 1 }, (_, i) => [
    3 + cos((PI * i) / (2 * steps)),
    sin((PI * i) / (2 * steps)),
  ]);
  return [...cap, ...cap.toReversed().map(([z, r]) => [-z, r])];
}

/** Its rings are circles about an axis that lies askew. */
function egg(t, theta) {
  const [x, y, z] = ellipsoid(2, 1, 1)(t, theta);
  return [0.6 * x + 0.8 * y * (1 + x / 10) + 5, -0.8 * x + 0.6 * y * (1 + x / 10), z * (1 + x / 10)];
}

/** Sheared along z, which keeps the volume, until it is no longer star-shaped. */
function bowl(t, theta) {
  const [x, y, z] = ellipsoid(1, 1.2, 0.25)(t, theta);
  return [x, y, z + 0.6 * sin(t) ** 2];
}

/** A disc with a dimple in each face, meshed from poles on its rim. */
function bloodCell(t, theta) {
  const [y, z, x] = ellipsoid(1, 1, 1)(t, theta);
  const square = x * x + y * y;
  return [x, y, 0.5 * z * (0.207 + 2.003 * square - 1.123 * square ** 2)];
}

describe('a mesh', () => {
  it('of an ellipsoid with mixed winding gives the ellipsoid, and says what was turned', () => {
    const fit = fitOne(withMixedWinding(gridMesh(ellipsoid(0.8, 0.5, 0.3), 31, 50, { jitter: 0.5 })));
    expect(fit.volume).toBeCloseTo((4 * PI * 0.12) / 3, 9);
    expect(fit.notes.map(wordRemark).join()).toMatch(/\d+ of 3000 triangles faced inward/);
  });

  it('of a flat ellipsoid is not refused for its rim', () => {
    expect(fitOne(gridMesh(ellipsoid(1, 0.8, 0.05), 30, 48)).volume).toBeCloseTo((4 * PI * 0.04) / 3, 9);
  });

  it.each([
    ['bent body', gridMesh(banana(4, 0.2), 60, 16, { jitter: 0.4 }), (4 * PI * 0.08) / 3, 2e-4],
    ['bowl', gridMesh(bowl, 40, 30), 0.4 * PI, 5e-4],
    ['twisted tube', gridMesh(twistedTube(0.3, 0.15, 1.5), 60, 20, { tube: true }), 0.09 * PI * PI, 1e-4],
    ['capsule with long facets', lathe(capsuleProfile(8), 32), (22 * PI) / 3, 5e-4],
    ['capsule with 30° facets', lathe(capsuleProfile(3), 12), (22 * PI) / 3, 3e-3],
    ['body of more vertices than the fit uses', gridMesh(egg, 80, 100), (8.064 * PI) / 3, 5e-5],
  ])('of a %s has the volume of the smooth body, not of the facets', (_, mesh, volume, tolerance) => {
    expect(abs(fitOne(mesh).volume / volume - 1)).toBeLessThan(tolerance);
  });

  it.each([
    ['torus', gridMesh(twistedTube(0.4, 0.4, 0), 40, 20, { tube: true, jitter: 0.4 }), [0, 0, 1]],
    ['blood cell', gridMesh(bloodCell, 36, 40), [0, 0, 1]],
    ['tilted egg', gridMesh(egg, 30, 40, { jitter: 0.4 }), [0.6, -0.8, 0]],
  ])('of a %s gets circles about its axis for rings', (_, mesh, axis) => {
    const { surface } = fitOne(mesh);
    const [a, b] = [3, 6].map((at) => ringAt(surface, 1).subarray(at, at + 3));
    const dot = (u, v) => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
    expect(surface.modes).toBe(1);
    expect(hypot(dot(a, b), dot(a, a) - dot(b, b))).toBeLessThan(1e-14);
    expect(hypot(dot(a, axis), dot(b, axis))).toBeLessThan(1e-4);
  });

  it('with noise is smoothed, and the noise is reported', () => {
    const random = seeded(2);
    const rough = (t, theta) => {
      const factor = 1 + 0.004 * (random() - 0.5);
      return ellipsoid(1, 1.5, 2)(t, theta).map((x) => x * factor);
    };
    const { volume, error, surface } = fitOne(gridMesh(rough, 40, 50));
    expect(abs(volume / (4 * PI) - 1)).toBeLessThan(5e-4);
    expect(error).toBeGreaterThan(0.003);
    expect(surface.modes).toBeLessThan(4);
  });

  it('of a cube is rounded within fitTolerance, though its corners lie on a sphere', () => {
    const { volume, error } = fitOne(cube(), 0.03);
    expect(volume).toBeCloseTo(1, 1);
    expect(error).toBeLessThan(0.03 * Math.sqrt(3));
  });

  const ball = gridMesh(ellipsoid(1, 1, 1), 12, 24);
  const moved = (mesh, by) => ({ ...mesh, positions: mesh.positions.map((x, at) => x + (at % 3 ? 0 : by)) });

  it('of two pieces gives two fits', () => {
    const centres = fitPieces(joinMeshes(ball, moved(ball, 3)), 2).map(
      ({ surface }) => surfaceMeasures(surface).centroid[0],
    );
    expect(centres[1] - centres[0]).toBeCloseTo(3, 9);
  });

  it('is mended where rounding has parted its triangles, or some are repeated', () => {
    const random = seeded(4);
    const corners = [...ball.triangles, ...ball.triangles.subarray(0, 30)];
    const positions = Float64Array.from(
      corners.flatMap((v) => [0, 1, 2].map((i) => ball.positions[3 * v + i] + 1e-6 * random())),
    );
    expect(fitOne({ positions, triangles: Int32Array.from(corners.keys()) }).volume).toBeCloseTo((4 * PI) / 3, 4);
  });

  it('keeps its topology when coarsened', () => {
    const { mesh } = coarsen(gridMesh(twistedTube(0.3, 0.1, 1), 100, 40, { tube: true }), 400);
    expect(mesh.positions.length).toBeLessThanOrEqual(1200);
    expect(closedPieces(mesh, 1)).toMatchObject([{ genus: 1, notes: [] }]);
  });

  /** Two rings, each less a triangle, joined along the rims of the holes. */
  function pretzel() {
    const ring = gridMesh(twistedTube(0.3, 0.3, 0), 12, 8, { tube: true });
    const holed = { ...ring, triangles: ring.triangles.subarray(3) };
    const { positions, triangles } = joinMeshes(holed, moved(holed, 4));
    const rim = ring.triangles.subarray(0, 3);
    return { positions, triangles: triangles.map((vertex) => (rim.includes(vertex - 96) ? vertex - 96 : vertex)) };
  }

  it.each([
    ['cube', cube(), /sharp edges: it folds by 90° at \(.*fitTolerance/],
    [
      'cylinder',
      lathe(
        [
          [2, 0],
          [2, 1],
          [-2, 1],
          [-2, 0],
        ],
        48,
      ),
      /sharp edges/,
    ],
    [
      'double cone',
      lathe(
        [
          [2, 0],
          [1, 0.5],
          [0, 1],
          [-1, 0.5],
          [-2, 0],
        ],
        48,
      ),
      /sharp edges: it folds by 53°/,
    ],
    ['holed ball', { ...ball, triangles: ball.triangles.subarray(3) }, /open: 3 edges .* at \(/],
    ['pretzel', pretzel(), /genus 2/],
    ['pair of cubes that share a face', joinMeshes(cube(), moved(cube(), 1)), /share the edge/],
  ])('of a %s is refused', (_, mesh, message) => expect(refusal(() => fitPieces(mesh, 9))).toMatch(message));
});
