// One solve of a scene on given grids.
import type { Grid, Stage } from '../case/result';
import { entryCount, fluxScale, layPanels, modesAt, NODES, type Panels, scaleRings } from '../operators/panels';
import { Assembled } from './assembled';
import { knownsOn } from './boundary-data';
import type { Engine } from './engine';
import { writeEquations } from './equations';
import { Field } from './field';
import type { Model } from './model';

export interface Resolution {
  grids: Grid[];
  /** ln(1/ε) of the quadrature and of GMRES. */
  decades: number;
}

/** Beyond this, round-off decides. */
export const MAX_DECADES = 34;

export interface Level extends Resolution {
  assembled: Assembled;
  bodies: Panels[];
  knowns: (Float64Array | null)[];
  unknowns: Float64Array[];
  /** Each body's densities, the flux scaled as `Panels.coupling` says. */
  values: Float64Array[];
  fluxes: Float64Array[];
  residuals: number[];
  residual: number;
  field: Field;
}

export interface Watcher {
  onStage(stage: Stage): void;
  onResidual(residual: number): void;
}

/** A vector on other panels of the same surface. */
export function resample(from: Panels, vector: Float64Array, to: Panels): Float64Array {
  const resampled = new Float64Array(2 * entryCount(to));
  to.rings.forEach(({ t }, ring) => {
    const modes = modesAt(from, vector, t);
    const first = 2 * (to.offsets[ring >> 4] + (ring % NODES));
    for (let mode = 0; mode < Math.min(modes.length / 2, to.ringPoints[ring >> 4]); mode++) {
      resampled[first + 2 * NODES * mode] = modes[2 * mode];
      resampled[first + 2 * NODES * mode + 1] = modes[2 * mode + 1];
    }
  });
  return resampled;
}

/** @param start a solve of the same model, whose solution is the first guess */
export async function solveLevel(
  engine: Engine,
  model: Model,
  { grids, decades }: Resolution,
  watcher: Watcher,
  start?: Level,
): Promise<Level> {
  const { scene, surfaces, couplings, uncoupled } = model;
  watcher.onStage('geometry');
  const bodies = grids.map((grid, body) => layPanels(surfaces[body], grid, couplings[body]));
  const { densities, ...equations } = writeEquations(model, bodies);
  const knowns = bodies.flatMap((panels, body) => knownsOn(scene, body, panels));
  const assembled = await Assembled.create(engine, { ...equations, bodies, decades }, watcher);
  const guess =
    start && !uncoupled
      ? equations.unknowns.map((body, i) => resample(start.bodies[body], start.unknowns[i], bodies[body]))
      : undefined;
  const { unknowns, residuals, residual } = await assembled.solve(knowns, {
    // Errors of quadrature differ between two solves, and so show in the estimate; those of GMRES may be handed on.
    tolerance: Math.max(2e-15, Math.exp(-decades) / (guess ? 20 : 1)),
    guess,
    onResidual: watcher.onResidual,
  });
  const [values, fluxes] = await Promise.all(
    (['value', 'flux'] as const).map(async (part) => {
      const vectors = await assembled.evaluate(
        densities.map((own) => own[part]),
        { unknowns, knowns },
      );
      return vectors.map((vector, body) => vector?.slice() ?? new Float64Array(2 * entryCount(bodies[body])));
    }),
  );
  watcher.onStage('outputs');
  const layers = bodies.map((panels, body) => ({
    panels,
    double: values[body],
    single: scaleRings(panels, fluxes[body], (ring) => fluxScale(panels, ring)),
  }));
  const field = new Field(engine, scene, layers, Math.min(MAX_DECADES, decades + 1));
  return { grids, decades, assembled, bodies, knowns, unknowns, values, fluxes, residuals, residual, field };
}
