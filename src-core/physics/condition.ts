// The seam of formulation: all that the solver may ask of a boundary condition.
import type { Tape } from '../base/formula/tape';
import type { Complex, Vector } from '../base/values';
import type { Expression } from '../operators/system';
import type { Boundary } from '../scene/scene';
import type { Densities, RowWriter } from './identities';
import type { Side } from './sides';

/** Where a condition holds. */
interface Setting {
  angularFrequency: number;
  /** The body's sides: see `sidesOf`. */
  sides: Side[];
  /** The body's 3V/A. */
  thickness: number;
}

/** A function of the point and the outward normal that the condition gives. */
export interface Given {
  /** The pressure, the flux ∂p/∂n, or the ratio of flux to pressure. */
  role: 'pressure' | 'flux' | 'admittance';
  /** That is `factor` times this: a pressure, a velocity, or an inverse impedance. */
  value(point: Vector, normal: Vector): Complex;
  factor: Complex;
  /** Its formulas, up to a factor. */
  tape: Tape;
}

/** What a condition builds its densities from. */
export interface Parts {
  /** One for each of `Condition.unknowns`. */
  unknowns: Expression[];
  /** The given pressure or flux. */
  prescribed: Expression;
  /** The flux that the given admittance makes of a pressure. */
  admitted(pressure: Expression): Expression;
  /** ηψ as a flux. */
  asFlux(value: Expression): Expression;
}

export interface Condition {
  /** The unknown fields on the surface, one entry for each scalar component. */
  unknowns: ('pressure' | 'flux' | 'density')[];
  given?: Given;
  densities(parts: Parts): Densities;
  /** One for each unknown, each zero at the solution. */
  rows(writer: RowWriter, densities: Densities, parts: Parts): Expression[];
  /** The trace that is zero on the surface, if one is. */
  vanishing?: 'pressure' | 'flux';
  /** Whether it can take power from the sound. */
  absorbs?: boolean;
  /** 1 - |R|² at normal incidence, where that has a meaning. */
  absorptionAt?(point: Vector, normal: Vector): number;
  /** Whether GMRES needs no preconditioner for such a body alone in the open. */
  isWellConditioned?: boolean;
  /** How many times less the body scatters than its densities suggest; 1 unless given. */
  cancellation?: number;
}

export type Formulation<Type extends Boundary['type']> = (
  boundary: Boundary & { type: Type },
  setting: Setting,
) => Condition;

/** Whether it is a source of sound. */
export const isDriven = ({ given }: Condition): boolean => given !== undefined && given.role !== 'admittance';

/** Whether the pressure is given, if only as 0. */
export const fixesPressure = ({ given, vanishing }: Condition): boolean =>
  vanishing === 'pressure' || given?.role === 'pressure';
