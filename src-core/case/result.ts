import type { Notice } from '../base/codes';
import type { Surface } from '../geometry/surface';
import type { ShapeSummary } from './shape-report';
import type { Complex, Vector } from '../base/values';

/** The scattered pressure tends to f exp(ikr)/r; `re` and `im` are f. */
export interface FarFieldValue extends Complex {
  /** 20 log10(|f| / |A|), dB re 1 m²; null where f is 0. */
  targetStrength: number | null;
}

/** Total field at a point; every value is null where there is no fluid. */
export interface PointValue {
  position: Vector;
  re: number | null;
  im: number | null;
  /** dB re `Result.referencePressure`, of the root mean square |p|/√2. */
  level: number | null;
  /** Particle velocity in m/s along x, y, z; there when `outputs.velocity` asks for it. */
  velocity?: [Complex, Complex, Complex] | null;
}

/** What a method says of its resolution. Of rings: the panels, and the points of the largest ring. */
export interface GridFacts {
  panels: number;
  ringPoints: number;
}

/** One solve of the refinement. */
export interface RefinementStep extends GridFacts {
  unknowns: number;
  /** null for the first solve, which has nothing to be compared with. */
  errorEstimate: number | null;
  seconds: number;
  /** GMRES's relative residual, one for each iteration. */
  residuals: number[];
}

export type Stage = 'geometry' | 'assembly' | 'preconditioner' | 'solve' | 'outputs';

/** Panels in t and the points on each panel's rings. Every panel has 16 rings. */
export interface Grid {
  breaks: number[];
  ringPoints: number[];
}

/** Values at the nodes of one body's grid, ring after ring; complex values as re, im pairs. */
export interface SurfaceValues {
  name: string;
  grid: Grid;
  /** x, y, z in metres. */
  positions: number[];
  /** Total pressure, Pa. */
  pressure: number[];
  /** Velocity along the body's outward normal, m/s. */
  velocity: number[];
}

export interface BodySummary {
  name: string;
  /** m³ and m². */
  volume: number;
  area: number;
  /** Greatest extent over the wavelength of the medium. */
  wavelengths: number;
  /** Of an impedance boundary: mean 1 - |R|² at normal incidence. */
  absorptionCoefficient?: number;
}

/** Estimates of the absolute errors of the quantities that a result has, each in its quantity's unit. */
export interface Uncertainty {
  /** Of every f, and of every point's pressure: `errorEstimate` times what the promise divides their errors by. */
  farField?: number;
  pressure?: number;
  scattering?: number;
  absorption?: number;
  extinction?: number;
  power?: number;
  directivityIndex?: number;
  /** Of the complex value's distance from the true one. */
  impedance?: number;
}

export interface Result {
  converged: boolean;
  errorEstimate: number;
  tolerance: number;
  unknowns: number;
  seconds: number;
  warnings: string[];
  /** The stable code and the figures of each warning. A result stored by version 0.1 has neither these nor `method`. */
  notices?: Notice[];
  method?: 'rings';
  timeConvention: string;
  /** Hz and rad/m. */
  frequency: number;
  wavenumber: number;
  /** Pa: 20 µPa in a gas, 1 µPa in a liquid. */
  referencePressure: number;
  farField: (FarFieldValue & { direction: Vector })[];
  backscatter?: FarFieldValue;
  points: PointValue[];
  /** m²; there when the source is one plane wave in a lossless exterior. */
  crossSections?: { scattering: number; absorption: number; extinction: number };
  /** There when a boundary is driven. W, dB re 1 pW, dB, and Pa·s/m (∫ p v* dS over ∫ |v|² dS). */
  radiation?: { power: number; powerLevel: number | null; directivityIndex: number | null; impedance: Complex | null };
  /** Absolute errors. A result stored by version 0.1 has none. */
  uncertainty?: Uncertainty;
  bodies: BodySummary[];
  /** There when a shape was fitted to data. */
  shapes?: ShapeSummary[];
  /** There when `outputs.surface` asks for it. */
  surface?: SurfaceValues[];
  refinement: RefinementStep[];
  stageSeconds: Record<Stage, number>;
  prediction: Prediction;
}

/** What a solve is expected to take, before it starts. */
export interface Prediction {
  unknowns: number;
  seconds: number;
  bytes: number;
  /** Greatest extent of the scene over the wavelength. */
  wavelengths: number;
}

export interface Progress {
  stage: Stage;
  /** Of the whole solve, from 0 to 1; a guess, which never falls. */
  fraction: number;
  prediction: Prediction;
  /** The solves finished so far. */
  refinement: RefinementStep[];
  /** Of the solve under way. */
  unknowns: number;
  residuals: number[];
}

/** The surface densities of a solved case: with the case, enough to evaluate any field. Plain data, fit to store. */
export interface Solution {
  /** One stored by version 0.1 has none, and is of rings. */
  method?: 'rings';
  bodies: {
    /** As the solver parametrized it. */
    surface: Surface;
    grid: Grid;
    /** Fourier coefficients of the double-layer density, and of the single-layer density times |r_t × r_θ|. */
    doubleLayer: Float64Array;
    singleLayer: Float64Array;
    /** The pressure, and its normal derivative times |r_t × r_θ|, where they are not those densities. */
    traces?: { pressure: Float64Array; flux: Float64Array };
  }[];
}

/** A body's surface on an even grid for drawing: `rows` values of t (both ends included) by `columns` of θ (2π left out). */
export interface SurfacePlot {
  name: string;
  topology: 'sphere' | 'torus';
  rows: number;
  columns: number;
  grid: Grid;
  /** x, y, z at each vertex. */
  positions: Float32Array;
  normals: Float32Array;
  /** re, im at each vertex. `density` is the unknown of the integral equation. */
  pressure: Float32Array;
  velocity: Float32Array;
  density: Float32Array;
}
