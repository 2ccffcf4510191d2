// One solve of a scene on given grids.
import type { Grid, Stage } from '../case/result';
import type { Scene } from '../case/scene-types';
import { entryCount, fluxScale, layPanels, modesAt, NODES, type Panels, scaleRings } from '../operators/panels';
import { Assembled } from './assembled';
import { knownsOn } from './boundary-data';
import type { Engine } from './engine';
import { type Densities, writeEquations } from './equations';
import { Field } from './field';
import type { Model } from './model';

export interface Resolution {
  grids: Grid[];
  /** ln(1/ε) of the quadrature, whose errors mostly cancel: a field is some thirty times better. */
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

/** A model's system on given grids, for any sources. It lasts until the engine assembles another. */
export class LevelSystem {
  static async assemble(engine: Engine, model: Model, resolution: Resolution, watcher: Watcher): Promise<LevelSystem> {
    watcher.onStage('geometry');
    const bodies = resolution.grids.map((grid, body) => layPanels(model.surfaces[body], grid, model.couplings[body]));
    const { densities, ...equations } = writeEquations(model, bodies);
    const assembled = await Assembled.create(engine, { ...equations, bodies, decades: resolution.decades }, watcher);
    return new LevelSystem(engine, resolution, densities, assembled, watcher);
  }

  private constructor(
    private readonly engine: Engine,
    private readonly resolution: Resolution,
    private readonly densities: Densities[],
    readonly assembled: Assembled,
    private readonly watcher: Watcher,
  ) {}

  /**
   * @param before the last solve of this scene. Errors of quadrature differ from its own, and so show in the estimate;
   * those of GMRES may be alike, so GMRES goes further.
   */
  async solve(scene: Scene, before?: Level, startFromIt = true): Promise<Level> {
    const { engine, resolution, densities, assembled, watcher } = this;
    const { bodies, decades } = assembled.system;
    watcher.onStage('solve');
    const knowns = bodies.flatMap((panels, body) => knownsOn(scene, body, panels));
    const start = startFromIt && !assembled.recycles ? before : undefined;
    const { unknowns, residuals, residual } = await assembled.solve(knowns, {
      tolerance: Math.max(2e-15, Math.exp(-decades) / (before ? 40 : 10)),
      guess:
        start &&
        assembled.system.unknowns.map((body, i) => resample(start.bodies[body], start.unknowns[i], bodies[body])),
      onResidual: watcher.onResidual,
    });
    const densityOf = async (part: keyof Densities) => {
      const vectors = await assembled.evaluate(
        densities.map((own) => own[part]),
        { unknowns, knowns },
      );
      return vectors.map((vector, body) => vector?.slice() ?? new Float64Array(2 * entryCount(bodies[body])));
    };
    const [values, fluxes] = [await densityOf('value'), await densityOf('flux')];
    watcher.onStage('outputs');
    const layers = bodies.map((panels, body) => ({
      panels,
      double: values[body],
      single: scaleRings(panels, fluxes[body], (ring) => fluxScale(panels, ring)),
    }));
    const field = new Field(engine, scene, layers, Math.min(MAX_DECADES, decades + 3));
    return { ...resolution, assembled, bodies, knowns, unknowns, values, fluxes, residuals, residual, field };
  }
}
