// The paper's experiments: an interior problem whose answer is the field of a point source outside, by one operator.
import { InputError } from '../../base/errors';
import { PAPER_CELLS } from '../../case/paper-cells';
import { parseCase } from '../../case/parse';
import type { Grid } from '../../case/result';
import { buildScene } from '../../case/build-scene';
import { regionOf } from '../../scene/regions';
import type { Scene } from '../../scene/scene';
import type { Vector } from '../../base/values';
import type { VerifyRequest, VerifyResult } from '../../case/verify';
import { roughMeasures } from '../../geometry/rough-measures';
import { add, scale } from '../../base/vector';
import { addScaled, complex, entry, largest, ONE } from '../../base/complex';
import { norm } from '../../linear/vectors';
import { Assembled } from '../../operators/rings/assembled';
import { type Cost, systemCost, unknownCount } from '../../operators/rings/cost';
import type { Engine } from '../../operators/engine';
import { firstGrid } from '../../adaptivity/rings/first-grid';
import { evenGrid } from '../../discretization/rings/grids';
import { Tracker } from '../../adaptivity/progress';
import { refineGrids, tailsOf } from '../../adaptivity/rings/refine';
import type { SolveOptions } from '../scattering/solve';
import { symmetricGrids } from '../../adaptivity/rings/symmetric-grids';
import { TAIL_FLOOR } from '../../adaptivity/discrete-solution';
import { onRings } from '../../adaptivity/rings/equations';
import { ringFacts } from '../../adaptivity/rings/method';
import { buildRingModel, type RingModel } from '../../adaptivity/rings/model';
import { layPanels } from '../../discretization/rings/panels';
import { RingSpace } from '../../discretization/rings/space';
import { type BodyLayers, RingPotential } from '../../operators/rings/potential';
import type { System } from '../../operators/rings/system';
import { type Expression, sum } from '../../operators/system';
import { Field, toVelocity } from '../../physics/field';
import { incidentOn, knownsOf } from '../../physics/knowns';
import { trappedWaves } from '../../physics/model';
import { inWavelengths } from '../../scene/extent';
import { plotSurface } from './surface-plot';

const MINUS_ONE = complex(-1);
const SOURCE: Vector = [3, 4, 10.5];
const DEFAULT_TARGET = 1e-10;
const MAX_SOLVES = 8;
/** Errors of quadrature weigh more on the test points than a residual, much of which lies in high harmonics. */
const RESIDUAL_SLACK = 2;

/** The ball of test points in each body. */
const BALLS: Record<VerifyRequest['surface'], [centre: Vector, radius: number]> = {
  ellipsoid: [[0, -0.2, 0.1], 0.2],
  bean: [[0.2, -0.2, 0.1], 0.2],
  wigglyTorus: [[2.75, -0.2, 0.1], 0.2],
  twistedTorus: [[4.75, -0.2, 0.1], 0.1],
};

/** The 485 points of an 11³ grid over the ball's bounding cube that lie strictly inside it. */
function testPoints([centre, radius]: [Vector, number]): Vector[] {
  const steps = Array.from({ length: 11 }, (_, i) => i - 5);
  const grid = steps.flatMap((x) => steps.flatMap((y) => steps.map((z): Vector => [x, y, z])));
  return grid.filter(([x, y, z]) => x * x + y * y + z * z < 25).map((point) => add(centre, scale(point, radius / 5)));
}

function sceneOf({ surface, wavenumber, source = SOURCE }: VerifyRequest): Scene {
  const shape = surface === 'ellipsoid' ? { type: surface, semiAxes: [1, 2, 3] } : { type: surface };
  const problem = { wavenumber, bodies: [{ shape, boundary: { type: 'soft' } }] };
  if (regionOf(buildScene(parseCase(problem)), source) >= 0) {
    throw new InputError({ code: 'experiment-source-inside', surface }, 'source');
  }
  return buildScene(
    parseCase({ ...problem, sources: [{ type: 'point', position: source, amplitude: 1 / (4 * Math.PI) }] }),
  );
}

/** Inside, (K u - S q)/2 tends to (K u - u - S q)/2 on the surface, and its normal derivative to -(K' q + q)/2. */
function equationOf(model: RingModel, operator: VerifyRequest['operator']): Omit<System, 'bodies' | 'efolds'> {
  const { scene, surfaces, sides } = model;
  const incident = incidentOn(sides, sides[0][0]);
  const density: Expression = { kind: 'unknown', index: 0 };
  const product: Expression = { kind: 'product', matrix: { interaction: 0, kernelSum: 0 }, of: density };
  const row = {
    S: sum([ONE, product], [complex(2), incident.value]),
    K: sum([ONE, product], [MINUS_ONE, density], [complex(-2), incident.value]),
    Kp: sum([ONE, product], [ONE, density], [complex(2), incident.flux]),
  }[operator];
  const terms = [{ operator, wavenumber: scene.medium.wavenumber, coefficient: ONE }];
  const kernelSum = { terms, imageTerms: [], columns: operator === 'K' ? ('value' as const) : ('flux' as const) };
  const interactions = [{ target: 0, source: 0, kernelSums: [kernelSum] }];
  const trapped = trappedWaves(surfaces[0], scene.medium);
  return { ...onRings(model, { interactions, unknowns: [0], rows: [row], trapped }), revolution: false };
}

class Experiment {
  readonly model: RingModel;
  readonly points: Vector[];
  readonly exact: Float64Array;
  readonly equation: ReturnType<typeof equationOf>;

  constructor(
    private readonly engine: Engine,
    private readonly request: VerifyRequest,
    private readonly tracker: Tracker,
    symmetry: boolean,
  ) {
    this.model = buildRingModel(sceneOf(request), { tolerance: DEFAULT_TARGET, surface: false, symmetry });
    this.equation = equationOf(this.model, request.operator);
    this.points = testPoints(BALLS[request.surface]);
    this.exact = new Field(this.model.scene, []).incident(
      this.points,
      this.points.map(() => -1),
    );
  }

  /** The paper's E of some values less others. */
  errorOf(values: Float64Array): number {
    return norm(addScaled(values.slice(), MINUS_ONE, this.exact)) / this.points.length;
  }

  /** Resonances magnify every error, the more the closer they crowd. */
  get crowding(): number {
    return Math.log1p(this.equation.trapped ?? 0);
  }

  /** Of the quadrature, with room to spare: a second solve would cost as much again. */
  efoldsFor(wanted: number): number {
    return wanted + 1.5 + 0.7 * this.crowding;
  }

  costOf(grid: Grid, efolds: number): Cost {
    return systemCost({ ...this.equation, bodies: [grid], efolds }, this.engine.budget, true);
  }

  /** Refuses a grid that cannot fit. */
  async solve(grid: Grid, efolds: number, share: number, start?: Outcome): Promise<Outcome> {
    const { engine, request, tracker, points } = this;
    const { scene, surfaces, couplings } = this.model;
    const tolerance = Math.max(1e-14, Math.exp(-efolds) * RESIDUAL_SLACK);
    const outline = { ...this.equation, bodies: [grid], efolds, residual: tolerance };
    const { seconds, bytes, fixedBytes } = this.costOf(grid, efolds);
    const [unknowns, wavelengths] = [
      unknownCount(outline),
      inWavelengths(roughMeasures(surfaces[0]).extent, scene.medium),
    ];
    if (fixedBytes > engine.budget.memoryBytes || (bytes > engine.budget.memoryBytes && seconds > 4 * 3600)) {
      throw new InputError({ code: 'experiment-too-large', unknowns, wavelengths });
    }
    tracker.prediction = {
      unknowns,
      wavelengths,
      seconds: seconds / engine.budget.threads,
      bytes: Math.min(bytes, engine.budget.memoryBytes),
    };
    tracker.begin(unknowns, share);
    tracker.onStage('geometry');
    const panels = layPanels(surfaces[0], grid, couplings[0]);
    const options = { firstKind: true, recurrence: request.ringMethod === 'recurrence', onStage: tracker.onStage };
    const assembled = await Assembled.create(engine, { ...outline, bodies: [panels] }, options);
    const space = new RingSpace(panels);
    const guess = start && [space.resample(new RingSpace(start.layers.panels), start.density)];
    const solved = await assembled.solve(knownsOf(scene, [space]), {
      tolerance,
      guess,
      onResidual: tracker.onResidual,
    });
    tracker.onStage('outputs');
    const [density, none] = [solved.unknowns[0], new Float64Array(2 * space.size)];
    const layers =
      request.operator === 'K'
        ? { panels, double: density, single: none }
        : { panels, double: none, single: space.toSingleLayer(density) };
    const values = await new Field(scene, [new RingPotential(engine, layers, efolds)]).scattered(
      points,
      points.map(() => -1),
    );
    const error = this.errorOf(values);
    tracker.end(ringFacts([grid]), solved.residuals, error);
    return {
      layers,
      density,
      values,
      error,
      iterations: solved.residuals.length,
      stalled: solved.residual > 100 * tolerance,
    };
  }
}

interface Outcome {
  layers: BodyLayers;
  density: Float64Array;
  values: Float64Array;
  error: number;
  iterations: number;
  stalled: boolean;
}

/** Refines until E meets the target; takes `cap` rather than pass its unknowns, or its time. */
async function aim(experiment: Experiment, target: number, wanted: number, cap?: Grid): Promise<Outcome> {
  const sizeOf = (grid: Grid) => unknownCount({ bodies: [grid], unknowns: [0] });
  const first = experiment.efoldsFor(wanted);
  let [grid, efolds] = [firstGrid(experiment.model, 0, wanted + 1.5 + 0.4 * experiment.crowding), first];
  for (let solves = 1, last: Outcome | undefined; ; solves++) {
    [grid] = symmetricGrids(experiment.model, [grid]);
    const secondsOf = (each: Grid) => experiment.costOf(each, efolds).seconds;
    if (cap && (sizeOf(grid) > sizeOf(cap) || secondsOf(grid) > secondsOf(cap))) grid = cap;
    last = await experiment.solve(grid, efolds, 0.6, last);
    if (last.error <= target || solves === MAX_SOLVES || (grid === cap && efolds > first + 3)) return last;
    const gain = Math.min(1e4, (4 * last.error) / target);
    const bodies = [last.layers.panels];
    [grid] = refineGrids(
      bodies,
      tailsOf(bodies, [[last.density]], TAIL_FLOOR * largest(last.density), false),
      gain,
      false,
    );
    efolds = Math.min(32, efolds + Math.min(2, Math.log(gain)));
  }
}

export async function verify(
  engine: Engine,
  request: VerifyRequest,
  options: SolveOptions = {},
): Promise<VerifyResult> {
  const tracker = new Tracker(engine, options.onProgress);
  const experiment = new Experiment(engine, request, tracker, options.symmetry ?? true);
  const { model, points } = experiment;
  const cell = PAPER_CELLS.find(
    ({ surface, wavenumber, operator }) =>
      surface === request.surface && wavenumber === request.wavenumber && operator === request.operator,
  );
  const paper = cell && {
    panels: cell.panels,
    ringPoints: cell.ringPoints,
    unknowns: cell.unknowns,
    error: cell.error,
  };
  const target = paper?.error ?? DEFAULT_TARGET;
  // ln(1/ε) of the relative error that the target stands for.
  const wanted = Math.max(5, Math.log(experiment.errorOf(new Float64Array(2 * points.length)) / target));
  const fixed = request.panels !== undefined || request.ringPoints !== undefined;
  let outcome: Outcome;
  if (fixed) {
    const { ringPoints } = firstGrid(model, 0, wanted + 4);
    const panels = request.panels ?? paper?.panels ?? ringPoints.length;
    const grid = evenGrid(
      model.surfaces[0],
      panels,
      request.ringPoints ?? paper?.ringPoints ?? Math.max(...ringPoints),
    );
    // Small grids can afford quadrature that shows their own error down to round-off.
    const least = 16 * panels * grid.ringPoints[0] < 1e4 ? 27 : 0;
    outcome = await experiment.solve(grid, Math.max(experiment.efoldsFor(wanted) + 1.5, least), 1);
  } else {
    const within = paper && !request.source ? evenGrid(model.surfaces[0], paper.panels, paper.ringPoints) : undefined;
    outcome = await aim(experiment, target, wanted, within);
  }
  const { layers, values, error, iterations, stalled } = outcome;
  const space = new RingSpace(layers.panels);
  const plot = () => {
    const [, pressure, flux] = knownsOf(model.scene, [space]).map((known) => known ?? new Float64Array());
    const traces = { pressure, flux: space.toSingleLayer(flux) };
    return plotSurface(request.surface, layers, traces, (derivative) => toVelocity(model.scene, -1, derivative));
  };
  return {
    error,
    target: fixed ? null : target,
    converged: fixed ? !stalled : error <= target,
    unknowns: space.size,
    ...ringFacts([layers.panels]),
    iterations,
    ...tracker.stopwatch.read(),
    ...(paper && { paper }),
    points: points.map((position, i) => ({ position, ...entry(values, i) })),
    ...(request.plot && { plot: plot() }),
  };
}
