// What a 3D view is asked to show: plain data, with no trace of the library that draws it.
import type { Grid } from '../../../src-core/case/result';
import type { Vector } from '../../../src-core/base/values';
import type { SliceRequest } from '../../../src-main/contracts/slice';
import type { ColourScale } from './colours';
import type { Bounds } from './orbit';
import type { Tessellation } from './tessellation';

export interface ShownSurface {
  name: string;
  tessellation: Tessellation;
  /** re, im at each vertex; without them the surface is plain. */
  values?: Float32Array;
  /** Draws its panels and rings. */
  grid?: Grid;
  /** The data that it was fitted to. */
  dots?: Dots;
  /** Loses the half on the eye's side of `SceneModel.cut`. */
  open?: boolean;
}

/** Points packed x, y, z, each with a value as re, im. */
export interface Dots {
  positions: Float32Array;
  values: Float32Array;
  /** They are moved this far towards the eye, in metres, so that those under the surface show too. */
  depth: number;
}

export interface ShownSlice extends SliceRequest {
  /** re, im; NaN where there is no fluid. */
  values: Float32Array;
  /** The fluid ends at an outer wall, beyond which no body hides the slice's rim. */
  walled: boolean;
}

/** A plane wave's arrow; `aside` moves it off the scene's centre line, where field points like to be. */
export interface Arrow {
  direction: Vector;
  aside?: boolean;
}

export type Marker = { label: string } & (({ type: 'plane' } & Arrow) | { type: 'point' | 'probe'; position: Vector });

/** The plane on which one coordinate is `at`. */
export interface Cut {
  axis: number;
  at: number;
}

export interface SceneModel {
  bounds: Bounds;
  surfaces: ShownSurface[];
  scale?: ColourScale;
  slice?: ShownSlice;
  markers?: Marker[];
  ground?: boolean;
  /** Lines through the origin. */
  axes?: boolean;
  /** Written across the picture, so that it goes wherever the picture does. */
  warning?: string;
  /** Of the solve that the values come from. */
  errorEstimate?: number;
  cut?: Cut;
  /** The surface is a far-field lobe: its points are directions, and lengths mean nothing. */
  directional?: boolean;
  /** Its lengths are not known to be metres, so it has no ruler. */
  unitless?: boolean;
}

/** What lies under the cursor. */
export interface Reading {
  name: string;
  point: Vector;
  value?: [re: number, im: number];
}
