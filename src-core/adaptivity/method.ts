// The seam of discretization, for a whole scene: what refinement asks of a method. A method is handed back only the
// resolutions, spaces, data and tails that it made, so it may extend them.
import type { Shortfall } from '../base/codes/solver';
import type { GridFacts, Solution } from '../case/result';
import type { Case } from '../case/schema';
import type { BodyData, Space, Traces } from '../discretization/space';
import type { Budget, Engine } from '../operators/engine';
import type { Potential } from '../operators/potential';
import type { AssembledSystem, Equations } from '../operators/system';
import type { Model } from '../physics/model';
import type { Watcher } from './progress';

/** Beyond this, round-off decides. */
export const MAX_EFOLDS = 34;
/** Each solve is to be at least this many times as accurate as the one before. */
export const LEAST_GAIN = 12;
/** The error of a field falls about like the tail of the density to this power; near the surface more slowly. */
export const FIELD_ORDER = 1.4;

/** What a case asks of a method beside its scene. */
export interface Asked {
  tolerance: number;
  /** Whether the values on the whole surface are wanted. */
  surface: boolean;
  /** false takes the general path for every shape. */
  symmetry: boolean;
}

export interface Resolution {
  /** ln(1/ε) of the quadrature, whose errors mostly cancel: a field is some thirty times better. */
  efolds: number;
}

/** Tails below this may be no more than the errors of the quadrature. */
export const noiseOf = ({ efolds }: Resolution): number => Math.max(1e-13, 3 * Math.exp(-efolds));

export interface Expense {
  unknowns: number;
  /** On one thread. */
  seconds: number;
  bytes: number;
  fits: boolean;
}

/** A resolution laid on the bodies. */
export interface Layout {
  resolution: Resolution;
  spaces: Space[];
  data: BodyData[];
}

/** What a resolution leaves unresolved of some vectors, as a share of their size. */
export interface Tails {
  worst: number;
}

export interface Step {
  gain: number;
  /** More accuracy for the quadrature and GMRES alone. */
  extraEfolds: number;
  /** The most that the resolution may leave of the shape itself. */
  shapeTail: number;
}

/** What the projection of a rough boundary value leaves out, in the units of `BodyData.projected`. */
export interface Unseen {
  /** The largest misfit that a point asked for may feel, and the largest product of it and its wavelength over 2π. */
  value: number;
  integral: number;
  /** The least distance from a point asked for to a feature. */
  clearance: number;
  /** Relative errors of the fields that do not depend on the receivers. */
  floors: [error: number, cause: Shortfall][];
}

export interface Method {
  readonly name: Solution['method'] & string;
  readonly model: Model;
  /** Methods with the same path understand each other's resolutions. */
  readonly path: string;
  /** Whether systems are solved directly, and so cheaply that a last solution is no help. */
  readonly isDirect: boolean;
  /** Whether a surface is in many pieces, at whose joints the error falls slowly and unevenly. */
  readonly isPieced: boolean;
  /** For each body: whether its boundary value is projected, and if so whether it jumps and has points near it. */
  readonly rough: ({ jumps: boolean; hasNearPoints: boolean } | undefined)[];
  /** For each body, the wavenumber of the waves on its wall that the resolution allows for; 0 if none. */
  readonly surfaceWaves: number[];
  withoutSurfaceWaves(): Method;
  /**
   * The first resolution, and the expense of it and of the second.
   * @param wanted ln(1/ε) of the fields
   * @param neighbour a resolution that a similar case needed
   */
  draft(wanted: number, fixed: Case['resolution'], budget: Budget, neighbour?: Resolution): Draft;
  expenseOf(resolution: Resolution, budget: Budget): Expense;
  /** Finer everywhere, to check a fixed resolution. */
  finer(resolution: Resolution): Resolution;
  /** For fields `step.gain` times as accurate, in all the solves that left these tails. */
  refine(layout: Layout, tails: Tails[], step: Step): Resolution;
  /** @param vectors for each body; none counts as smaller than `floor` */
  tailsOf(layout: Layout, vectors: (Float64Array | null)[][], floor: number): Tails;
  lay(resolution: Resolution): Layout;
  assemble(engine: Engine, layout: Layout, equations: Equations, options: AssemblyOptions): Promise<AssembledSystem>;
  potential(engine: Engine, space: Space, layers: Traces, efolds: number): Potential;
  /** @param everywhere whether every point of the surface is asked for */
  unseen(layout: Layout, body: number, everywhere: boolean): Unseen | undefined;
  factsOf(resolution: Resolution): GridFacts;
  /** @param layers the densities; `traces` are the same vectors where they are the same functions */
  store(layout: Layout, layers: Traces[], traces: Traces[]): Solution;
}

export interface Draft {
  first: Resolution;
  expenses: [first: Expense, second: Expense];
}

export interface AssemblyOptions {
  /** How many right sides will be solved for. */
  rightSides?: number;
  /** A first-kind equation, which needs its preconditioner whatever that costs. */
  firstKind?: boolean;
  onStage?: Watcher['onStage'];
}

/** Whether a given pressure or velocity is rough. The solution's tails then say nothing of the fields' error. */
export const hasRoughDrive = ({ rough, model }: Pick<Method, 'model'> & { rough: unknown[] }): boolean =>
  rough.some((own, body) => own && model.conditions[body].given?.role !== 'admittance');
