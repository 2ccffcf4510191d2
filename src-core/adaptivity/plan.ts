// The resolution of the first solve, what the whole is expected to cost, and the refusal of what cannot fit.
import { InputError } from '../base/errors';
import type { Grid, Prediction } from '../case/result';
import type { Medium, Scene } from '../scene/scene';
import type { Case } from '../case/schema';
import { roughMeasures } from '../geometry/rough-measures';
import { distance } from '../base/vector';
import { minus, modulus, scaled } from '../base/complex';
import { type Cost, systemCost, unknownCount, WORTH_STARTING } from '../operators/rings/cost';
import type { Budget } from '../operators/engine';
import { writeEquations } from '../physics/equations';
import { withExcitedWaves } from './rings/excited-waves';
import { firstGrid } from './rings/first-grid';
import { evenGrid } from '../discretization/rings/grids';
import { MAX_EFOLDS, type Resolution } from './discrete-solution';
import { buildModel, hasRoughDrive, type Model, thickness } from './model';
import { EVEN_GROWTH, finerGrid } from './rings/refine';
import { symmetricGrids } from './rings/symmetric-grids';

/** Each solve is to be at least this many times as accurate as the one before. */
export const LEAST_GAIN = 12;
/** Rows are assembled anew for each product only while a solve then takes less than this. */
const LONGEST_RECOMPUTING_SECONDS = 1800;
const LEAST_EFOLDS = 5;
const MAX_WAVELENGTHS = 4000;
const MAX_RING_POINTS = 4001;
/** Seconds of a solve outside its systems. */
const OVERHEAD = 0.05;

export interface Plan {
  first: Resolution;
  prediction: Prediction;
  /** On one thread, for each solve. */
  seconds: number[];
}

export function sceneExtent({ bodies }: Pick<Scene, 'bodies'>): number {
  const sizes = bodies.flatMap(({ surface, parent }) => (parent < 0 ? [roughMeasures(surface)] : []));
  return Math.max(
    ...sizes.map((a) => Math.max(...sizes.map((b) => distance(a.centre, b.centre) + (a.extent + b.extent) / 2))),
  );
}

export const inWavelengths = (length: number, { wavenumber }: Medium): number =>
  (length * wavenumber.re) / (2 * Math.PI);

/** A small hard body, or a fluid one much like its surroundings, scatters so many times less than its densities suggest. */
function cancellation({ scene, sides }: Model): number {
  const factors = scene.bodies.map(({ boundary, surface }, body) => {
    const [outer, inner] = sides[body];
    const k = modulus(outer.medium.wavenumber);
    const size = Math.min(1, k * thickness(surface));
    if (boundary.type === 'hard') return 1 / size;
    if (!inner) return 1;
    const contrast = Math.max(
      Math.abs(inner.fluxRatio - 1),
      modulus(minus(inner.medium.wavenumber, outer.medium.wavenumber)) / k,
    );
    return 1 / (size * Math.min(1, 2 * contrast));
  });
  return Math.min(1e8, ...factors);
}

export function costOf(
  model: Model,
  { grids, efolds }: Resolution,
  budget: Budget,
): Cost & { unknowns: number; fits: boolean } {
  const outline = { ...writeEquations(model), bodies: symmetricGrids(model, grids), efolds };
  const cost = systemCost(outline, budget);
  const quick = cost.bytes < budget.memoryBytes || cost.seconds < LONGEST_RECOMPUTING_SECONDS * budget.threads;
  const narrow = grids.every(({ ringPoints }) => ringPoints.every((points) => points < MAX_RING_POINTS));
  return { ...cost, unknowns: unknownCount(outline), fits: cost.fixedBytes < budget.memoryBytes && quick && narrow };
}

function draft(
  model: Model,
  problem: Case,
  budget: Budget,
  neighbour?: Resolution,
  forGaps = model.surfaces.length > 1 || Boolean(model.scene.ground),
): Plan & { fits: boolean } {
  const { tolerance, resolution } = problem;
  const { scene, surfaces, revolution, uncoupled } = model;
  const wanted = Math.log(cancellation(model) / tolerance);
  // Errors of quadrature cancel less in a fluid body's two equations, and would cost a third solve.
  const hasFluid = !revolution && model.sides.some((sides) => sides.length > 1);
  const efolds = Math.min(
    MAX_EFOLDS - 3,
    Math.max(LEAST_EFOLDS, wanted + (resolution || hasFluid ? 1.5 : -0.5), neighbour?.efolds ?? 0),
  );
  let grids = surfaces.map((surface, body) =>
    resolution
      ? evenGrid(surface, resolution.panels, resolution.ringPoints)
      : firstGrid(model, body, Math.min(wanted, 32), forGaps),
  );
  if (neighbour && !resolution) {
    const size = (grid: Grid) => (uncoupled ? grid.ringPoints.length : unknownCount({ bodies: [grid], unknowns: [0] }));
    grids = grids.map((grid, body) => (size(neighbour.grids[body]) > size(grid) ? neighbour.grids[body] : grid));
  }
  if (uncoupled && !resolution) grids = withExcitedWaves(model, grids, efolds);
  grids = symmetricGrids(model, grids);
  const first = { grids, efolds };
  const second = grids.map((grid) =>
    finerGrid(grid, revolution, resolution ? 4 / 3 : hasRoughDrive(model) ? EVEN_GROWTH : 1.08),
  );
  const costs = [first, { grids: second, efolds: efolds + Math.log(LEAST_GAIN) }].map((each) =>
    costOf(model, each, budget),
  );
  // What a gap needs is only a guess, too rough to refuse a case on.
  if (forGaps && !resolution && !costs[1].fits) return draft(model, problem, budget, neighbour, false);
  const seconds = costs.map((cost) => cost.seconds);
  const shared = seconds.reduce((sum, own) => sum + (own > WORTH_STARTING ? own / budget.threads ** 0.9 : own), 0);
  return {
    first,
    seconds,
    fits: costs[resolution ? 0 : 1].fits,
    prediction: {
      unknowns: costs[resolution ? 0 : 1].unknowns,
      seconds: OVERHEAD + shared,
      bytes: Math.round(Math.min(budget.memoryBytes, costs[1].bytes)),
      wavelengths: inWavelengths(sceneExtent(scene), scene.medium),
    },
  };
}

/** The same scene at `factor` times the frequency, as far as its cost goes. */
function atFrequency({ scene, symmetry, asked }: Model, factor: number): Model {
  const medium = (own: Medium): Medium => ({ ...own, wavenumber: scaled(own.wavenumber, factor) });
  const bodies = scene.bodies.map((body) =>
    body.boundary.type === 'fluid'
      ? { ...body, boundary: { ...body.boundary, medium: medium(body.boundary.medium) } }
      : body,
  );
  return buildModel({ ...scene, bodies, medium: medium(scene.medium) }, symmetry, asked);
}

const roughly = (value: number): string =>
  Number(value.toPrecision(value < 10 ? 2 : 3)).toLocaleString('en-US', { maximumSignificantDigits: 3 });

function refuse(model: Model, problem: Case, budget: Budget, wavelengths: number): never {
  const memory = `${roughly(budget.memoryBytes / 2 ** 30)} GiB of memory`;
  if (problem.resolution) {
    const { panels, ringPoints } = problem.resolution;
    const cure = 'Use fewer, leave the choice to the solver, or allow more with --memory.';
    throw new InputError(
      `${panels} panels of ${ringPoints} ring points do not fit in ${memory}. ${cure}`,
      'resolution',
    );
  }
  const waving = model.surfaceWaves.findIndex(Boolean);
  if (waving >= 0 && draft({ ...model, surfaceWaves: model.surfaceWaves.map(() => 0) }, problem, budget).fits) {
    const times = roughly(model.surfaceWaves[waving] / model.wavenumbers[waving]);
    throw new InputError(
      `this wall has so little loss that it carries surface waves, ${times} times shorter than the sound's, which do not ` +
        `fit in ${memory}. Give it a resistance of a quarter of its reactance or more, or allow more with --memory.`,
      `bodies.${waving}.boundary`,
    );
  }
  const fitsAt = (factor: number) => draft(atFrequency(model, factor), problem, budget).fits;
  let [low, high] = [Math.min(1, 0.1 / wavelengths), Math.min(1, MAX_WAVELENGTHS / wavelengths)];
  if (!fitsAt(low)) {
    throw new InputError(
      `This case, ${roughly(wavelengths)} wavelengths across, does not fit in ${memory} at any frequency. ` +
        'Allow more with --memory, loosen the tolerance, or move point sources further from the surface.',
      'tolerance',
    );
  }
  while (high > 1.1 * low) {
    const middle = Math.sqrt(low * high);
    [low, high] = fitsAt(middle) ? [middle, high] : [low, middle];
  }
  const { angularFrequency, medium } = model.scene;
  const [key, limit] = problem.frequency
    ? ['frequency', `${roughly((low * angularFrequency) / (2 * Math.PI))} Hz`]
    : ['wavenumber', `${roughly(low * medium.wavenumber.re)} rad/m`];
  throw new InputError(
    `The body is ${roughly(wavelengths)} wavelengths across, too many for ${memory}; about ${roughly(low * wavelengths)} ` +
      `would fit, which is ${limit}. Lower the ${key}, check the length unit, loosen the tolerance, or allow more with --memory.`,
    key,
  );
}

/** @param neighbour a resolution that a similar case needed */
export function plan(model: Model, problem: Case, budget: Budget, neighbour?: Resolution): Plan {
  const wavelengths = Math.max(
    ...model.scene.bodies.map(
      ({ surface }, body) => (roughMeasures(surface).extent * model.wavenumbers[body]) / (2 * Math.PI),
    ),
  );
  const drafted = wavelengths < MAX_WAVELENGTHS ? draft(model, problem, budget, neighbour) : undefined;
  if (neighbour && !drafted?.fits) return plan(model, problem, budget);
  return drafted?.fits
    ? drafted
    : refuse(model, { ...problem, resolution: drafted && problem.resolution }, budget, wavelengths);
}
