// The first grid and the prediction know of narrow gaps.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseCase } from '../../src-core/case/parse';
import { buildScene } from '../../src-core/case/build-scene';
import { Frame, R } from '../../src-core/geometry/frame';
import { add, distance, normalize, scale } from '../../src-core/base/vector';
import { buildRingModel } from '../../src-core/adaptivity/rings/model';
import { predict } from '../../src-core/analyses';
import { gapImagesNear } from '../../src-core/adaptivity/rings/singularities';
import { solved } from '../support/solving';

const sphere = (radius, position, boundary = { type: 'hard' }) => ({
  shape: { type: 'sphere', radius },
  boundary,
  position,
});
const caseOf = (bodies, more = {}) => ({
  wavenumber: 2,
  sources: [{ type: 'plane', direction: [1, 2, -2] }],
  bodies,
  ...more,
});
const modelOf = (input) => buildRingModel(buildScene(parseCase(input)), { tolerance: 1e-6, symmetry: false });
const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((share) => low + ((high - low) * share) / 1000);

describe('the images in a gap', () => {
  it('lie under the nearest points of two spheres, about as deep as their limit points', () =>
    fc.assert(
      fc.property(between(0.3, 1), between(0.04, 0.1), between(-1, 1), between(0, 6), (radius, gap, z, turn) => {
        const toward = normalize([Math.cos(turn), Math.sin(turn), 3 * z]);
        const model = modelOf(caseOf([sphere(1, [0, 0, 0]), sphere(radius, scale(toward, 1 + gap + radius))]));
        const limit = Math.sqrt((2 * gap * radius) / (1 + radius));
        for (const body of [0, 1]) {
          const [{ t, theta, depths }] = gapImagesNear(model, body);
          const foot = new Frame(model.surfaces[body]).ring(t).at(theta).vector(R);
          expect(distance(foot, add(toward, scale(toward, body * gap)))).toBeLessThan(limit / 2);
          for (const depth of depths) expect(Math.abs(Math.log(depth / limit))).toBeLessThan(0.4);
        }
      }),
      { seed: 1, numRuns: 20 },
    ));

  it('follow both curvatures of a spheroid that lies near the ground', () => {
    const shape = { type: 'ellipsoid', semiAxes: [0.2, 0.2, 1] };
    const body = { shape, boundary: { type: 'hard' }, position: [0, 0, 0.22], rotation: [90, 0, 0] };
    const [{ depths }] = gapImagesNear(modelOf(caseOf([body], { ground: 'hard' })), 0);
    // A height h over a plane doubles at √(2hR), and the radii of curvature are 5 and 0.2.
    [5, 0.2].forEach((radius, i) => expect(Math.abs(Math.log(depths[i] / Math.sqrt(0.04 * radius)))).toBeLessThan(0.2));
  });

  it.each([
    ['a distant body', sphere(1, [6, 0, 0])],
    ['a much smaller one', sphere(0.05, [1.06, 0, 0])],
    ['a fluid one', sphere(1, [2.02, 0, 0], { type: 'fluid', density: 2, soundSpeed: 400 })],
  ])('are not expected from %s', (_, other) =>
    expect(gapImagesNear(modelOf(caseOf([sphere(1, [0, 0, 0]), other])), 0)).toEqual([]),
  );
});

describe('two spheres 2% apart', () => {
  const input = caseOf([sphere(1, [0, 0, 0]), sphere(1, [2.04, 0, 0])], { tolerance: 1e-4 });

  it('take about the unknowns that were predicted', async () => {
    const { unknowns, prediction, refinement } = await solved(input, { symmetry: false });
    expect(refinement.length).toBeLessThanOrEqual(3);
    expect(Math.abs(Math.log(unknowns / prediction.unknowns))).toBeLessThan(Math.log(2));
  });

  it('start from a coarse grid, rather than be refused, where the fine one would not fit', () => {
    const tight = { ...input, tolerance: 1e-10 };
    const unknownsWithin = (memoryBytes) =>
      predict(parseCase(tight), { threads: 1, memoryBytes, symmetry: false }).unknowns;
    expect(unknownsWithin(1.2e8)).toBeLessThan(unknownsWithin(1e10) / 2);
  });
});
