import { expect, it } from 'vitest';
import { expectClose, solved } from '../support/solving';

const outline = [
  [0, 0],
  [0.3, 0.125],
  [1, 0.125],
  [1, 0],
];

const noseOn = (points) =>
  solved({
    medium: { soundSpeed: 1500, density: 1026 },
    frequency: 10_000,
    sources: [{ type: 'plane', direction: [0, 0, 1] }],
    tolerance: 1e-3,
    bodies: [{ shape: { type: 'profile', points, fitTolerance: 1e-3 }, boundary: { type: 'hard' } }],
  });

it('four rows of a cone and a cylinder echo as the densely sampled outline does', async () => {
  const along = (from, to) => Array.from({ length: 60 }, (_, j) => from.map((x, k) => x + ((to[k] - x) * j) / 60));
  const dense = [...outline.slice(1).flatMap((to, i) => along(outline[i], to)), outline[3]];
  const [few, many] = [await noseOn(outline), await noseOn(dense)];
  const level = ({ backscatter: { re, im } }) => 20 * Math.log10(Math.hypot(re, im));
  expect(Math.abs(level(few) - level(many))).toBeLessThan(0.1);
  expect(Math.abs(level(few) + 33.6)).toBeLessThan(0.15);
  expectClose(few.shapes[0].volume, Math.PI * 0.125 ** 2 * 0.8, 2e-4);
});
