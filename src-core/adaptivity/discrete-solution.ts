// One solve of a scene at a given resolution.
import { largest } from '../base/complex';
import type { Traces } from '../discretization/space';
import type { Engine } from '../operators/engine';
import { solveForAll } from '../operators/right-sides';
import type { AssembledSystem, Solved } from '../operators/system';
import { writeEquations } from '../physics/equations';
import { Field } from '../physics/field';
import type { Densities } from '../physics/identities';
import { knownsOf } from '../physics/knowns';
import type { Condition } from '../physics/condition';
import type { Scene } from '../scene/scene';
import { type Layout, MAX_EFOLDS, type Method, type Resolution, type Tails } from './method';
import type { Watcher } from './progress';

/** So many are solved one by one, each from its last solution. */
const FEW_SCENES = 4;
/** A vector's tails are measured against at least this share of the largest density. */
export const TAIL_FLOOR = 0.05;

export interface DiscreteSolution extends Layout, Solved {
  conditions: Condition[];
  knowns: (Float64Array | null)[];
  /** Each body's densities, the flux as a `Space` holds it. */
  values: Float64Array[];
  fluxes: Float64Array[];
  /** The same, the flux as a single layer's density. */
  layers: Traces[];
  field: Field;
  /** Whether some integral wanted more samples than it could get. */
  undersampled: boolean;
}

/** A model's system at a given resolution, for any sources. It lasts until the engine assembles another. */
export class DiscreteSystem {
  static async assemble(
    engine: Engine,
    method: Method,
    resolution: Resolution,
    watcher: Watcher,
    rightSides = 1,
  ): Promise<DiscreteSystem> {
    watcher.onStage('geometry');
    const layout = method.lay(resolution);
    const { densities, ...equations } = writeEquations(method.model, layout.spaces, layout.data);
    const assembled = await method.assemble(engine, layout, equations, { rightSides, onStage: watcher.onStage });
    return new DiscreteSystem(engine, method, layout, equations.unknowns, densities, assembled, watcher);
  }

  private constructor(
    private readonly engine: Engine,
    private readonly method: Method,
    readonly layout: Layout,
    /** The body of each unknown. */
    readonly unknowns: number[],
    private readonly densities: Densities[],
    readonly assembled: AssembledSystem,
    private readonly watcher: Watcher,
  ) {}

  /**
   * @param befores the last solves of these scenes. Errors of quadrature differ from theirs, and so show in the estimate;
   * those of GMRES may be alike, so GMRES goes further.
   */
  async solveAll(scenes: Scene[], befores?: DiscreteSolution[]): Promise<DiscreteSolution[]> {
    const { engine, assembled, watcher, unknowns } = this;
    const { spaces, data, resolution } = this.layout;
    watcher.onStage('solve');
    const knowns = scenes.map((scene) => knownsOf(scene, spaces, data));
    const tolerance = Math.max(2e-15, Math.exp(-resolution.efolds) / (befores ? 40 : 10));
    const solved = scenes.length > FEW_SCENES ? await solveForAll(assembled, engine.backend, knowns, tolerance) : [];
    const solutions: DiscreteSolution[] = [];
    for (const [i, scene] of scenes.entries()) {
      const start = this.method.isDirect ? undefined : befores?.[i];
      solved[i] ??= await assembled.solve(knowns[i], {
        tolerance,
        guess: start && unknowns.map((body, j) => spaces[body].resample(start.spaces[body], start.unknowns[j])),
        onResidual: watcher.onResidual,
      });
      solutions.push(await this.solutionOf(scene, knowns[i], solved[i]));
    }
    watcher.onStage('outputs');
    return solutions;
  }

  private async solutionOf(
    scene: Scene,
    knowns: DiscreteSolution['knowns'],
    solved: Solved,
  ): Promise<DiscreteSolution> {
    const { engine, method, layout, densities, assembled } = this;
    const { spaces, resolution } = layout;
    const densityOf = async (part: keyof Densities) => {
      const roots = densities.map((own) => own[part]);
      const vectors = await assembled.evaluate(roots, { unknowns: solved.unknowns, knowns });
      return vectors.map((vector, body) => vector?.slice() ?? new Float64Array(2 * spaces[body].size));
    };
    const [values, fluxes] = [await densityOf('value'), await densityOf('flux')];
    const layers = spaces.map((space, body) => ({ pressure: values[body], flux: space.toSingleLayer(fluxes[body]) }));
    const efolds = Math.min(MAX_EFOLDS, resolution.efolds + 3);
    const potentials = spaces.map((space, body) => method.potential(engine, space, layers[body], efolds));
    const { conditions } = method.model;
    const { undersampled } = assembled.report;
    const field = new Field(scene, potentials);
    return { ...layout, ...solved, conditions, knowns, values, fluxes, layers, field, undersampled };
  }
}

export const densitySize = ({ values, fluxes }: DiscreteSolution): number =>
  Math.max(...values.map(largest), ...fluxes.map(largest));

/** A density that is no trace vanishes where other bodies already give its pressure, which its space must still hold. */
export function tailsOfSolution(method: Method, solution: DiscreteSolution): Tails {
  const { values, fluxes, data, conditions } = solution;
  const vectors = conditions.map(({ given }, body) => [
    values[body],
    fluxes[body],
    given?.role === 'pressure' ? (data[body].prescribed ?? null) : null,
  ]);
  return method.tailsOf(solution, vectors, TAIL_FLOOR * densitySize(solution));
}
