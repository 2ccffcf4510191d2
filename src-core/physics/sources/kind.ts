// What the solver may ask of a source.
import type { Complex } from '../../base/values';
import type { Source } from '../../scene/scene';

export interface SourceKind<Own extends Source> {
  /** The body whose fluid it sounds in, or -1 for the unbounded one. */
  region(source: Own): number;
  /** Its mirror image in z = 0. */
  image(source: Own): Own;
  /** Adds its pressure, and the derivatives along x, y and z, to four re, im pairs. */
  add(values: Float64Array, source: Own, k: Complex, point: ArrayLike<number>): void;
}
