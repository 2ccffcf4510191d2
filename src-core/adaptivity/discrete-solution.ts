// One solve of a scene on given grids.
import type { Grid, Stage } from '../case/result';
import type { Scene } from '../scene/scene';
import {
  entryCount,
  fluxScale,
  layPanels,
  harmonicsAt,
  NODES,
  type Panels,
  scaleRings,
} from '../discretization/rings/panels';
import { Assembled, type Solved } from '../operators/rings/assembled';
import { type BodyData, boundaryData, knownsOn } from '../physics/boundary-data';
import type { Engine } from '../operators/engine';
import { type Densities, writeEquations } from '../physics/equations';
import { Field } from './field';
import type { Model } from './model';
import { solveForAll } from '../operators/right-sides';
import { symmetricGrids } from './rings/symmetric-grids';

export interface Resolution {
  grids: Grid[];
  /** ln(1/ε) of the quadrature, whose errors mostly cancel: a field is some thirty times better. */
  efolds: number;
}

/** Beyond this, round-off decides. */
export const MAX_EFOLDS = 34;
/** So many are solved one by one, each from its last solution. */
const FEW_SCENES = 4;

export interface DiscreteSolution extends Resolution {
  assembled: Assembled;
  bodies: Panels[];
  data: BodyData[];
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
    const modes = harmonicsAt(from, vector, t);
    const first = 2 * (to.offsets[ring >> 4] + (ring % NODES));
    for (let harmonic = 0; harmonic < Math.min(modes.length / 2, to.ringPoints[ring >> 4]); harmonic++) {
      resampled[first + 2 * NODES * harmonic] = modes[2 * harmonic];
      resampled[first + 2 * NODES * harmonic + 1] = modes[2 * harmonic + 1];
    }
  });
  return resampled;
}

/** A model's system on given grids, for any sources. It lasts until the engine assembles another. */
export class DiscreteSystem {
  static async assemble(
    engine: Engine,
    model: Model,
    asked: Resolution,
    watcher: Watcher,
    rightSides = 1,
  ): Promise<DiscreteSystem> {
    watcher.onStage('geometry');
    const resolution = { ...asked, grids: symmetricGrids(model, asked.grids) };
    const bodies = resolution.grids.map((grid, body) => layPanels(model.surfaces[body], grid, model.couplings[body]));
    const data = bodies.map((panels, body) => boundaryData(model, body, panels, resolution.efolds));
    const { densities, ...equations } = writeEquations(model, bodies, data);
    const system = { ...equations, bodies, efolds: resolution.efolds, rightSides };
    return new DiscreteSystem(
      engine,
      resolution,
      data,
      densities,
      await Assembled.create(engine, system, watcher),
      watcher,
    );
  }

  private constructor(
    private readonly engine: Engine,
    private readonly resolution: Resolution,
    private readonly data: BodyData[],
    private readonly densities: Densities[],
    readonly assembled: Assembled,
    private readonly watcher: Watcher,
  ) {}

  /**
   * @param befores the last solves of these scenes. Errors of quadrature differ from theirs, and so show in the estimate;
   * those of GMRES may be alike, so GMRES goes further.
   */
  async solveAll(scenes: Scene[], befores?: DiscreteSolution[], startFromThem = true): Promise<DiscreteSolution[]> {
    const { engine, assembled, watcher } = this;
    const { bodies, efolds, unknowns } = assembled.system;
    watcher.onStage('solve');
    const knowns = scenes.map((scene) =>
      bodies.flatMap((panels, body) => knownsOn(scene, body, panels, this.data[body])),
    );
    const tolerance = Math.max(2e-15, Math.exp(-efolds) / (befores ? 40 : 10));
    const solved = scenes.length > FEW_SCENES ? await solveForAll(assembled, engine.module, knowns, tolerance) : [];
    const discretes: DiscreteSolution[] = [];
    for (const [i, scene] of scenes.entries()) {
      const start = startFromThem ? befores?.[i] : undefined;
      solved[i] ??= await assembled.solve(knowns[i], {
        tolerance,
        guess: start && unknowns.map((body, j) => resample(start.bodies[body], start.unknowns[j], bodies[body])),
        onResidual: watcher.onResidual,
      });
      discretes.push(await this.solutionOf(scene, knowns[i], solved[i]));
    }
    watcher.onStage('outputs');
    return discretes;
  }

  private async solutionOf(
    scene: Scene,
    knowns: DiscreteSolution['knowns'],
    { unknowns, residuals, residual }: Solved,
  ): Promise<DiscreteSolution> {
    const { engine, resolution, data, densities, assembled } = this;
    const { bodies, efolds } = assembled.system;
    const densityOf = async (part: keyof Densities) => {
      const vectors = await assembled.evaluate(
        densities.map((own) => own[part]),
        { unknowns, knowns },
      );
      return vectors.map((vector, body) => vector?.slice() ?? new Float64Array(2 * entryCount(bodies[body])));
    };
    const [values, fluxes] = [await densityOf('value'), await densityOf('flux')];
    const layers = bodies.map((panels, body) => ({
      panels,
      double: values[body],
      single: scaleRings(panels, fluxes[body], (ring) => fluxScale(panels, ring)),
    }));
    const field = new Field(engine, scene, layers, Math.min(MAX_EFOLDS, efolds + 3));
    return { ...resolution, assembled, bodies, data, knowns, unknowns, values, fluxes, residuals, residual, field };
  }
}
