import { expect, it } from 'vitest';
import { differences, fingerprint, valueAt, withValue } from '../../src-renderer/src/editor/paths';

const problem = () => ({
  frequency: 100,
  bodies: [
    { shape: { type: 'yetUnknown', data: [[1, 2], { deep: true }] }, position: [0, 0, 0] },
    { shape: { type: 'sphere', radius: 1 }, position: [3, 0, 0] },
  ],
});

it('changes one value and leaves the rest, an unknown shape included, as it was', () => {
  const before = problem();
  const after = withValue(before, 'bodies.0.position.2', 5);
  expect(valueAt(after, 'bodies.0.position')).toEqual([0, 0, 5]);
  expect(after.bodies[0].shape).toBe(before.bodies[0].shape);
  expect(before).toEqual(problem());
  expect(differences(before, after)).toEqual(['bodies.0.position']);
});

it('removes keys and items, and appends', () => {
  expect(Object.keys(withValue(problem(), 'frequency', undefined))).toEqual(['bodies']);
  expect(withValue(problem(), 'bodies.0', undefined).bodies).toEqual([problem().bodies[1]]);
  expect(withValue(problem(), 'bodies.2', 'third').bodies).toEqual([...problem().bodies, 'third']);
});

it('tells cases apart by their values, not by the order of their keys', () => {
  expect(fingerprint({ a: 1, b: { c: 2, d: 3 } })).toBe(fingerprint({ b: { d: 3, c: 2 }, a: 1 }));
  expect(fingerprint({ a: [1, 2] })).not.toBe(fingerprint({ a: [2, 1] }));
});
