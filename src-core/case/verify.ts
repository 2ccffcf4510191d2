import type { Complex, Vector } from '../base/values';
import type { Stage, SurfacePlot } from './result';

export const VERIFY_SURFACES = ['ellipsoid', 'bean', 'wigglyTorus', 'twistedTorus'] as const;
export const VERIFY_OPERATORS = ['S', 'K', 'Kp'] as const;
export const RING_METHODS = ['swap', 'recurrence'] as const;

/** One of the paper's experiments: an interior problem whose answer is the field of a point source outside. */
export interface VerifyRequest {
  surface: (typeof VERIFY_SURFACES)[number];
  wavenumber: number;
  operator: (typeof VERIFY_OPERATORS)[number];
  panels?: number;
  ringPoints?: number;
  ringMethod?: (typeof RING_METHODS)[number];
  source?: Vector;
  /** Asks for `VerifyResult.plot`. */
  plot?: boolean;
}

export interface VerifyResult {
  /** The paper's E: the 2-norm of the error over the test points, divided by their number. */
  error: number;
  /** The E aimed at; null when the request fixed the grid. */
  target: number | null;
  /** False when `target` was missed, or GMRES stopped short. */
  converged: boolean;
  unknowns: number;
  panels: number;
  /** The largest ring. */
  ringPoints: number;
  iterations: number;
  seconds: number;
  stageSeconds: Record<Stage, number>;
  /** The paper's own figures, where its tables have this experiment. */
  paper?: { panels: number; ringPoints: number; unknowns: number; error: number };
  points: (Complex & { position: Vector })[];
  plot?: SurfacePlot;
}
