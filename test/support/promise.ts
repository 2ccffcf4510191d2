// The two errors that `converged` speaks of, measured against an exact field.
import type { Result } from '../../src-core/case/result';
import type { Scene } from '../../src-core/scene/scene';
import type { Complex, Vector } from '../../src-core/base/values';
import { Frame, NORMAL, R } from '../../src-core/geometry/frame';
import { parameterLength, type Surface } from '../../src-core/geometry/surface';
import { add, scale } from '../../src-core/base/vector';
import { complex, minus, modulus } from '../../src-core/base/complex';
import { spiralDirections } from '../../src-core/numerics/directions';
import type { Exact } from './exact-cases';

/** The point `height` along the outward normal from the surface's point at these shares of t and θ. */
export function pointOver(surface: Surface, along: number, around: number, height = 0): Vector {
  const frame = new Frame(surface).ring(along * parameterLength(surface)).at(2 * Math.PI * around);
  return add(frame.vector(R), scale(frame.vector(NORMAL), height));
}

/** A value of a result; NaN where it is null. */
export const valueOf = ({ re, im }: { re: number | null; im: number | null }): Complex => complex(re ?? NaN, im ?? NaN);

const largestOf = (values: Complex[]): number => Math.max(0, ...values.map(modulus));

/** The largest difference over `size`; NaN if a value is missing. */
export const relativeError = (actual: Complex[], expected: Complex[], size = largestOf(expected)): number =>
  actual.length === expected.length ? largestOf(actual.map((value, i) => minus(value, expected[i]))) / size : NaN;

function farFieldError({ sources, ground }: Scene, { farField, backscatter }: Result, exact: Exact): number {
  const [source] = sources;
  const asked = [...farField];
  if (backscatter && source.type === 'plane') asked.push({ ...backscatter, direction: scale(source.direction, -1) });
  if (!asked.length || !exact.farField) return 0;
  const expected = asked.map(({ direction }) => direction).map(exact.farField);
  const anywhere = largestOf(spiralDirections(200, !!ground).map(exact.farField));
  return relativeError(asked, expected, Math.max(largestOf(expected), 1e-3 * anywhere));
}

/** The largest pressure on the surfaces comes from samples, which can only make the error look greater. */
function pointError({ bodies, points }: Scene, result: Result, exact: Exact): number {
  if (!points.length) return 0;
  const samples = bodies.flatMap(({ surface }) =>
    Array.from({ length: 150 }, (_, i) => pointOver(surface, i / 149, 0.618034 * i)),
  );
  const expected = points.map(exact.pressure);
  const size = Math.max(exact.surfacePressure ?? largestOf(samples.map(exact.pressure)), largestOf(expected));
  return relativeError(result.points.map(valueOf), expected, size);
}

export const promisedError = (scene: Scene, result: Result, exact: Exact): number =>
  Math.max(farFieldError(scene, result, exact), pointError(scene, result, exact));
