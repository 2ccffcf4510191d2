import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseCase } from '../../../src-core/case/parse';
import { wordRemark } from '../../../src-core/presentation/messages/fit';
import { refusal } from '../../support/cases';
import { wordNotices } from '../../../src-core/presentation/messages';
import { buildScene } from '../../../src-core/case/build-scene';
import { fitInclusion } from '../../../src-core/geometry/fit/inclusion';
import { fitPieces } from '../../../src-core/geometry/fit/mesh/fit-mesh';
import { gridPoints, rowsOf } from '../../../src-core/geometry/fit/nearest';
import { circleAt, fitProfile } from '../../../src-core/geometry/fit/profile';
import { fitLoops, fitOutline } from '../../../src-core/geometry/fit/sections';
import { surfaceMeasures } from '../../../src-core/geometry/measures';
import { shapeSurface } from '../../../src-core/case/shapes';
import { checkSurface } from '../../../src-core/geometry/validity';
import { gridMesh, seeded } from '../../support/meshes';
import { polylineArea, polylineGap, polylineSize, polylineVolume, randomPolyline } from '../../support/polylines';

const { PI, sin, cos, sqrt, abs, hypot } = Math;
const range = (count) => Array.from({ length: count }, (_, i) => i / (count - 1));
const pairs = (...numbers) => numbers.flatMap((z, i) => (i % 2 ? [] : [[z, numbers[i + 1]]]));
const volumeOf = ({ surface }) => surfaceMeasures(surface).volume;
const halfEllipse = (rows, a = 1) => range(rows).map((s) => [-a * cos(PI * s), sin(PI * s)]);
const halved = (rows) => rows.flatMap((row, i) => (i ? [row.map((x, k) => (x + rows[i - 1][k]) / 2), row] : [row]));

const CONE_CYLINDER = pairs(0, 0, 0.3, 0.125, 1, 0.125, 1, 0);
const TWO_CONES = pairs(0, 0, 0.3, 0.125, 0.7, 0.125, 1, 0);
const STRAIGHT = [
  ['a cone and a cylinder', CONE_CYLINDER],
  ['a cylinder between two cones', TWO_CONES],
  ['a boat tail', pairs(0, 0, 0.3, 0.125, 0.8, 0.125, 1, 0.08, 1, 0)],
  ['a stepped shaft', pairs(0, 0, 0, 0.1, 0.4, 0.1, 0.4, 0.2, 0.6, 0.2, 0.8, 0.12, 1, 0.12, 1, 0)],
];

/** About the x axis, with its flat ends fanned from the axis; `squash` makes its sections ellipses. */
const lathe = (rows, columns, squash = 1) =>
  gridMesh(
    (t, theta) => {
      const [x, r] = rows[Math.round((t / PI) * (rows.length - 1))];
      return [x, r * cos(theta), squash * r * sin(theta)];
    },
    rows.length - 1,
    columns,
  );

/** Holds a fit to its outline: no further off than it says, and with the volume that this allows. */
function expectTruthful(fit, rows, flatten) {
  checkSurface(fit.surface);
  const gap = polylineGap(fit.surface, rows, flatten);
  expect(gap).toBeLessThan(1.03 * fit.error);
  expect(abs(volumeOf(fit) - polylineVolume(rows))).toBeLessThan(fit.error * polylineArea(rows));
  return gap / polylineSize(rows);
}

describe('sparse rows with corners', () => {
  it.each(STRAIGHT)('of %s are followed as a profile, as sections and as a mesh', (_, rows) => {
    const fits = [
      [fitProfile(rows, 1e-3)],
      [fitProfile(rows.toReversed(), 1e-3)],
      [fitOutline(rows.map(circleAt), 1e-3)],
      [fitPieces(lathe(rows, 24), 1, 1e-3)[0], ([x, y, z]) => [x, hypot(y, z)]],
    ];
    for (const [fit, flatten] of fits) {
      expect(expectTruthful(fit, rows, flatten)).toBeLessThan(1.1e-3);
      expect(abs(volumeOf(fit) / polylineVolume(rows) - 1)).toBeLessThan(1e-3);
      expect(fit.warnings).toEqual([]);
    }
  });

  it('are followed without fitTolerance where no edge is sharp', () => {
    expect(expectTruthful(fitProfile(TWO_CONES), TWO_CONES)).toBeLessThan(3e-3);
    const [fit] = fitPieces(lathe(TWO_CONES, 24), 1);
    expect(expectTruthful(fit, TWO_CONES, ([x, y, z]) => [x, hypot(y, z)])).toBeLessThan(3e-3);
  });

  it('are followed round a ring', () => {
    const rows = pairs(0, 1, 0, 2, 0.5, 2, 0.8, 1.5, 0.8, 1, 0, 1);
    expect(expectTruthful(fitProfile(rows, 1e-3), rows)).toBeLessThan(1.1e-3);
  });

  it.each([
    ['profile', 14, fitProfile],
    ['row of sections', 4, (rows, tolerance) => fitOutline(rows.map(circleAt), tolerance)],
  ])('give a %s no further from them than it says, and within fitTolerance unless it warns', (_, numRuns, fitRows) => {
    const holds = (seed, tenths) => {
      const random = seeded(seed);
      const rows = randomPolyline((low, high) => low + (high - low) * random());
      const tolerance = 10 ** (-tenths / 10);
      const fit = fitRows(rows, tolerance);
      const gap = expectTruthful(fit, rows);
      if (gap > 1.15 * tolerance) expect(fit.warnings.map(wordRemark).join()).toMatch(/bulges|no closer/);
    };
    fc.assert(fc.property(fc.integer({ min: 1, max: 1e6 }), fc.integer({ min: 20, max: 33 }), holds), {
      seed: 1,
      numRuns,
    });
  });
});

describe('sparse rows on a curve', () => {
  const hemisphere = halfEllipse(9).slice(0, 5);
  const evenInZ = range(7).map((s) => [14 * s, 2 * sqrt(s * (1 - s))]);
  const capsule = [...hemisphere, ...hemisphere.toReversed().map(([z, r]) => [0.8 - z, r])];

  it.each([
    ['a sphere in nine rows', halfEllipse(9), 4 / 3],
    ['a sphere in ten rows', halfEllipse(10), 4 / 3],
    ['a sphere in five rows', halfEllipse(5), 4 / 3],
    ['a spheroid in nine rows', halfEllipse(9, 3), 4],
    ['a spheroid in seven even steps', evenInZ, 28 / 3],
    ['a short capsule', capsule, 4 / 3 + 0.8],
    ['a hemisphere on its flat face', [...hemisphere, [0, 0]], 2 / 3, 1e-3],
    ['a hemisphere on a cone', [...hemisphere, [2.5, 0]], 1.5, 1e-3],
  ])('of %s give that body, with no warning', (_, rows, volume, tolerance) => {
    const fit = fitProfile(rows, tolerance);
    expect(abs(volumeOf(fit) / (PI * volume) - 1)).toBeLessThan(6e-3);
    expect(fit.error).toBeLessThan(1.1 * (tolerance ?? 1e-4) * polylineSize(rows));
    expect(fit.warnings).toEqual([]);
  });
});

describe('data that leave the course open', () => {
  it('have the bulge named with its size and place, and lose it to rows halfway', () => {
    const rows = pairs(-1, 0, -sqrt(0.5), sqrt(0.5), 0, 1, 2, 1, 2 + sqrt(0.5), sqrt(0.5), 3, 0);
    const fit = fitProfile(rows);
    const [, height, z, radius] = /bulges out by (\S+) .* position (\S+), radius (\S+)\. .*halfway/.exec(
      wordRemark(fit.warnings[0]),
    );
    // The sag of an arc of 45°, over the middle of its chord
    expect(height / (1 - cos(PI / 8))).toBeCloseTo(1, 1);
    expect(hypot(abs(z - 1) - 1, radius)).toBeCloseTo(cos(PI / 8), 2);
    expectTruthful(fit, rows);
    const cured = fitProfile(halved(rows), 1e-3);
    expect(expectTruthful(cured, rows)).toBeLessThan(1.1e-3);
    expect(cured.warnings).toEqual([]);
  });

  it('are said to have been joined by straight lines, until more rows show the curve', () => {
    const body = (nose) => [
      ...nose.map((s) => [0.3 - 0.3 * cos((PI * s) / 2), 0.125 * sin((PI * s) / 2)]),
      ...CONE_CYLINDER.slice(2),
    ];
    expect(
      fitProfile(body(range(3)), 1e-3)
        .warnings.map(wordRemark)
        .join(),
    ).toMatch(/joined by straight lines.*add rows/);
    const cured = fitProfile(body(range(5)), 1e-3);
    expect(cured.warnings).toEqual([]);
    expect(volumeOf(cured) / (PI * 0.125 ** 2 * 0.9)).toBeCloseTo(1, 2);
  });

  it('round a section have their bulge named, and lose it to points halfway', () => {
    const square = pairs(1, 1, -1, 1, -1, -1, 1, -1, 1, 1);
    const bar = (corners) => range(5).map((s) => Float64Array.from(corners.slice(1).flatMap((yz) => [8 * s, ...yz])));
    const fit = fitLoops(bar(square), 0.005);
    expect(fit.error).toBeCloseTo(sqrt(2) - 1, 1);
    expect(fit.warnings.map(wordRemark).join()).toMatch(/points of a section the surface bulges out by 0.4/);
    expect(
      fitLoops(bar(halved(square)), 0.005)
        .warnings.map(wordRemark)
        .join(),
    ).not.toMatch(/bulges/);
  });

  it('on large facets have their bulge named', () => {
    const [fit] = fitPieces(lathe(TWO_CONES, 32, 0.8), 1);
    const gap = polylineGap(fit.surface, TWO_CONES, ([x, y, z]) => [x, hypot(y, z / 0.8)]);
    expect(fit.error).toBeGreaterThan(0.7 * gap);
    expect(fit.warnings.map(wordRemark).join()).toMatch(/between the vertices the surface bulges.*finer mesh/);
  });
});

describe('a warning about a fit', () => {
  const warningsOf = (shape, wavenumber) =>
    buildScene(
      parseCase({
        wavenumber,
        sources: [{ type: 'plane', direction: [0, 0, 1] }],
        bodies: [{ shape, boundary: { type: 'hard' } }],
      }),
    )
      .notices.flatMap((notice) => wordNotices([notice]))
      .join();

  it('blames the tip for a tolerance that only the tip misses, and offers no smaller one', () => {
    const warnings = warningsOf({ type: 'profile', points: CONE_CYLINDER, fitTolerance: 1e-4 }, 100);
    expect(warnings).toMatch(
      /at axial position 0, radius 0, .*the end cannot be rounded more tightly.*shifts the echo/,
    );
    expect(warnings).not.toMatch(/smaller fitTolerance/);
  });

  it('comes for a built-in shape that is smoothed too much, and goes with a smaller tolerance', () => {
    const shape = { type: 'superellipsoid', semiAxes: [1, 1, 2], exponent: 8 };
    expect(warningsOf({ ...shape, fitTolerance: 0.05 }, 5)).toMatch(/from the shape.*smaller fitTolerance/);
    expect(warningsOf({ ...shape, fitTolerance: 1e-4 }, 5)).toBe('');
  });

  it('takes the corners of a grooved shaft for edges, not for noise', () => {
    const grooves = range(20).flatMap((z, i) => (i % 2 ? pairs(z, 0.2, z, 0.1) : pairs(z, 0.1, z, 0.2)));
    expect(refusal(() => fitProfile([[0, 0], ...grooves.slice(1, -1), [1, 0]]))).toMatch(/sharp edge/);
  });

  it('does not take the far side of a thin wall for the near one', () => {
    const cup = pairs(0, 0, 0, 1, 2, 1, 2, 0.98, 0.02, 0.98, 0.02, 0);
    const fit = fitProfile(cup, 1e-3);
    expect(fit.error / polylineGap(fit.surface, cup)).toBeCloseTo(1, 1);
  });

  it('blames a loose fit, not the frame, for an inclusion that a closer one keeps inside', () => {
    const ball = (radius, centre) => halfEllipse(15).map(([z, r]) => circleAt([centre + radius * z, radius * r]));
    const body = fitOutline(ball(1, 0));
    expect(refusal(() => fitInclusion(ball(0.5, 0.55), body, 0.1))).toMatch(/smaller fitTolerance/);
    expect(fitInclusion(ball(0.5, 0.55), body, 0.005).warnings.map(wordRemark)[0]).toMatch(/was shrunk/);
    expect(refusal(() => fitInclusion(ball(0.3, 3), body))).toMatch(/outside the body/);
  });

  it('is not needed for a slender capsule, which keeps its tolerance', () => {
    const shape = { type: 'capsule', radius: 0.01, length: 2, fitTolerance: 1e-6 };
    const points = gridPoints(shapeSurface(shape), rowsOf(shapeSurface(shape), 3000), 1);
    const misses = range(points.length / 3).map(
      (_, i) => hypot(points[3 * i], Math.max(0, abs(points[3 * i + 2]) - 0.99)) - 0.01,
    );
    expect(Math.max(...misses.map(abs))).toBeLessThan(2.2e-6);
    expect(warningsOf(shape, 5)).toBe('');
  });

  it.each([0.2, 0.004, 0.0005])('offers a fitTolerance that a rod of radius %d can meet', (radius) => {
    const rod = pairs(0, 0, 0, radius, 1, radius, 1, 0);
    const offered = Number(/such as (\S+),/.exec(refusal(() => fitProfile(rod)))[1]);
    const fit = fitProfile(rod, offered);
    expect(expectTruthful(fit, rod)).toBeLessThan(1.1 * offered);
    expect(volumeOf(fit) / polylineVolume(rod)).toBeCloseTo(1, 1);
  });
});
