import type { Tape } from '../base/formula/tape';
import type { Notice } from '../base/codes';
import type { Surface } from '../geometry/surface';
import type { Complex, Vector } from '../base/values';

export interface Medium {
  soundSpeed: number;
  density: number;
  /** ω/c + iα in rad/m, α being the attenuation in Np/m. */
  wavenumber: Complex;
}

/** A value over a surface, from the point (m) and the body's outward unit normal. */
export interface SurfaceFunction {
  (point: Vector, normal: Vector): Complex;
  /** The formulas that enter the equations, up to a factor: of an impedance, those of its inverse. */
  tape: Tape;
}

export type Boundary =
  | { type: 'soft' }
  | { type: 'hard' }
  | { type: 'pressure' | 'velocity'; value: SurfaceFunction }
  /** `value` in Pa·s/m at this frequency: pressure over velocity into the wall. */
  | { type: 'impedance'; value: SurfaceFunction }
  | { type: 'porous'; flowResistivity: number; thickness: number }
  | { type: 'fluid'; medium: Medium };

export interface Body {
  /** The user's name, or `body 1`, `body 2`, … */
  name: string;
  /** Posed, in metres, with r_t × r_θ pointing out of the body. */
  surface: Surface;
  boundary: Boundary;
  /** Its own material is a fluid, in which other bodies and sources may lie. */
  holdsFluid: boolean;
  /** Index of the body whose inside holds this one (a fluid body, or the wall of an interior domain); else -1. */
  parent: number;
}

export type Source =
  | { type: 'plane'; direction: Vector; amplitude: Complex }
  /** `parent` as for a body. */
  | { type: 'point'; position: Vector; amplitude: Complex; parent: number };

/** A checked case in SI units, with unit directions: all that the solver reads. */
export interface Scene {
  angularFrequency: number;
  medium: Medium;
  /** `interior`: the medium fills body 0. */
  domain: 'exterior' | 'interior';
  ground?: 'hard' | 'soft';
  bodies: Body[];
  sources: Source[];
  directions: Vector[];
  points: Vector[];
  notices: Notice[];
}
