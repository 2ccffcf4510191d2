// Of a shape's surface, in the shape's own coordinates.
import type { Vector } from '../values';

export interface SurfacePlace {
  t: number;
  theta: number;
  point: Vector;
}

export type SurfaceFault =
  | { code: 'surface-single-point' | 'surface-damaged' }
  | { code: 'surface-not-finite'; t: number; theta: number }
  | { code: 'surface-open-round'; t: number; gap: number }
  | { code: 'surface-open-at-pole'; t: number; width: number }
  /** `isAtEnds`: the gap is between t = 0 and t = 2π. */
  | ({ code: 'surface-open-along'; gap: number; isAtEnds: boolean } & SurfacePlace)
  | ({ code: 'surface-pinched'; topology: 'sphere' | 'torus' } & SurfacePlace)
  | ({ code: 'surface-edge' | 'surface-tip' } & SurfacePlace)
  | ({ code: 'surface-crosses-itself'; again: { t: number; theta: number } } & SurfacePlace)
  /** With `theta` it is that parameter which is not resolved, and else t. */
  | { code: 'surface-unresolved'; t: number; theta?: number }
  | { code: 'edge-radius-too-large'; most: number }
  | { code: 'capsule-too-short'; least: number };
