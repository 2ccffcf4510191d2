// What is known of a shape file once it is fitted.
import type { Case, Shape } from '../../src-core/case/schema';
import type { Vector } from '../../src-core/base/values';
import type { Surface } from '../../src-core/geometry/surface';

export type Material =
  | { type: 'soft' | 'hard' }
  | { type: 'fluid'; soundSpeed: number; density: number }
  /** A fluid given by its ratios to the medium. */
  | { type: 'contrast'; soundSpeed: number; density: number };

export interface InspectOptions {
  /** Picks one of the file's shapes. */
  name?: string;
  fitTolerance?: number;
  /** Of a file that states none. */
  unit?: Case['lengthUnit'];
}

/** Lengths are in the inspection's `unit`, except where they say SI. */
export interface InspectedBody {
  name: string;
  /** Ready to go into a case. */
  shape: Extract<Shape, { type: 'fitted' }>;
  material?: Material;
  /** Index of the body that holds this one, or -1. */
  parent: number;
  surface: Surface;
  /** x, y, z of the data, the farthest point among them, and their distances from the surface, negative inside. */
  points: Float32Array;
  distances: Float32Array;
  pointCount: number;
  /** As asked, or as chosen from the data's noise; relative to `size`. */
  fitTolerance: number;
  /** SI: the greatest extent, the extents along the axes, and so on. */
  size: number;
  extents: Vector;
  volume: number;
  area: number;
  fitError: number;
}

export interface Inspection {
  format: string;
  /** The shapes in the file that `name` may pick. */
  names: string[];
  /** The file's own, if `unitFixed`; else as asked, or metres. */
  unit: Case['lengthUnit'];
  unitFixed: boolean;
  /** Empty if the file holds several shapes and none was picked. */
  bodies: InspectedBody[];
}
