// An engine for one test file, and the checks that most solver tests make.
import { afterAll, expect } from 'vitest';
import { parseCase } from '../../src-core/case/parse';
import { buildScene } from '../../src-core/case/build-scene';
import { openEngine as open, solve } from '../../src-core/analyses';
import { spiralDirections } from '../../src-core/numerics/directions';
import { derivedErrors } from './derived';
import { BACKEND_DIRECTORY } from './backend';
import { promisedError, relativeError, valueOf } from './promise';

export const openEngine = (budget = {}) =>
  open({ directory: BACKEND_DIRECTORY, threads: 1, memoryBytes: 2 ** 32, ...budget });

export const engine = await openEngine();
afterAll(() => engine.close());

export const FAR_FIELD = { directions: spiralDirections(12) };
export const UPWARD = { directions: spiralDirections(12, true) };

/** A sphere's form and the solver's options for each way through the solver. */
export const PATHS = [
  { path: 'by revolution', form: 'round', options: {} },
  { path: 'with uneven rings', form: 'uneven', options: { symmetry: false } },
];

/** The result, which must be called converged. */
export async function solved(input, options = {}, on = engine) {
  const { result } = await solve(on, parseCase(input), options);
  expect(result.converged, `estimate ${result.errorEstimate}: ${result.warnings}`).toBe(true);
  return result;
}

/** Solves a trial, and holds the result to its tolerance. */
export async function expectExact({ input, exact }, options = {}, on = engine) {
  const result = await solved(input, options, on);
  expect(result.farField.length + result.points.length).toBeGreaterThan(0);
  expect(promisedError(buildScene(parseCase(input)), result, exact)).toBeLessThanOrEqual(result.tolerance);
  for (const [name, share] of Object.entries(derivedErrors(buildScene(parseCase(input)), result, exact)))
    expect(share, `${name} over its uncertainty`).toBeLessThanOrEqual(1);
  return result;
}

/** Two results that are each within the tolerance. */
export function expectAlike(result, other, bound = 2 * result.tolerance) {
  const lists = ['farField', 'points'].filter((key) => other[key].length);
  expect(lists).not.toEqual([]);
  for (const key of lists)
    expect(relativeError(result[key].map(valueOf), other[key].map(valueOf)), key).toBeLessThan(bound);
}

export const expectClose = (actual, expected, bound) => expect(Math.abs(actual / expected - 1)).toBeLessThan(bound);
