// The field that one body's layers make away from its nodes.
import type { Complex, Vector } from '../base/values';

/** Σ weight·(the field at `position`) gives the field at point number `point`. */
export interface Probe {
  point: number;
  position: Vector;
  weight: number;
}

/** The fluid on one side of a body. */
export interface Facing {
  wavenumber: Complex;
  /** 1 outside the body, -1 inside. */
  sign: number;
  /** The normal derivative there over the one that the single layer holds. */
  fluxRatio: number;
}

export interface Potential {
  /** Terms in the far field of one direction. */
  farFieldTerms(wavenumber: Complex): number;
  /** f as re, im pairs, for unit directions packed x, y, z. */
  farField(wavenumber: Complex, directions: Float64Array): Promise<Float64Array>;
  /**
   * Adds the field to `total`, which has a re, im pair for each point, or with `gradient` three.
   * @param mirrored whether the probes are images in z = 0, which turns the gradient's last part over
   */
  addTo(total: Float64Array, facing: Facing, probes: Probe[], gradient: boolean, mirrored: boolean): Promise<void>;
}
