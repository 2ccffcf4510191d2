import { expect } from 'vitest';
import { expectNear, expectSphereResult, SPHERE } from './hosts';

export const sphereStudy = (sweep, changes = {}) => ({ ...SPHERE, ...changes, sweep });

/** Each row once and in order, right against the series, and equal to the same row of another run. */
export function expectSameRows(rows, others) {
  expect(rows.map(({ values }) => values)).toEqual(others.map(({ values }) => values));
  rows.forEach(({ values, result, error }, index) => {
    expect(error).toBe(others[index].error);
    if (error) return;
    expectSphereResult(result, values.wavenumber);
    expectNear(result.backscatter, others[index].result.backscatter, 2 * SPHERE.tolerance);
  });
}
