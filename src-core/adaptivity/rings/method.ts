// The paper's panels and rings as a `Method`.
import type { GridFacts, Solution } from '../../case/result';
import type { Case } from '../../case/schema';
import { layPanels } from '../../discretization/rings/panels';
import { RingSpace } from '../../discretization/rings/space';
import type { Traces } from '../../discretization/space';
import type { Budget, Engine } from '../../operators/engine';
import type { Potential } from '../../operators/potential';
import { Assembled } from '../../operators/rings/assembled';
import { type BodyLayers, RingPotential } from '../../operators/rings/potential';
import type { AssembledSystem, Equations } from '../../operators/system';
import type { AssemblyOptions, Draft, Expense, Layout, Method, Step, Unseen } from '../method';
import { boundaryData, type RingData } from './boundary-data';
import { draftGrids, expenseOf } from './draft';
import { onRings } from './equations';
import type { RingModel, RingResolution } from './model';
import { CHECKING_GROWTH, finerGrid, refine, type RingTails, tailsOf, worstOf } from './refine';
import { isPieced } from './shape-breaks';
import { symmetricGrids } from './symmetric-grids';
import { unseenOn } from './unseen';

interface RingLayout extends Layout {
  resolution: RingResolution;
  spaces: RingSpace[];
  data: RingData[];
}

const panelsOf = ({ spaces }: RingLayout) => spaces.map(({ panels }) => panels);

export function ringFacts(grids: RingResolution['grids']): GridFacts {
  const ringPoints = grids.flatMap((grid) => grid.ringPoints);
  return { panels: ringPoints.length, ringPoints: Math.max(...ringPoints) };
}

export class RingMethod implements Method {
  readonly name = 'rings';
  readonly path: string;
  readonly isDirect: boolean;
  readonly isPieced: boolean;
  readonly rough: Method['rough'];
  readonly surfaceWaves: number[];

  constructor(readonly model: RingModel) {
    this.path = model.revolution ? 'rings of revolution' : 'rings';
    this.isDirect = model.uncoupled;
    this.isPieced = model.surfaces.some(isPieced);
    this.rough = model.data.map(
      ({ rough }) => rough && { jumps: rough.detail.jumps, hasNearPoints: rough.nearPoints.length > 0 },
    );
    this.surfaceWaves = model.surfaceWaves;
  }

  withoutSurfaceWaves(): Method {
    return new RingMethod({ ...this.model, surfaceWaves: this.surfaceWaves.map(() => 0) });
  }

  draft(wanted: number, fixed: Case['resolution'], budget: Budget, neighbour?: RingResolution): Draft {
    return draftGrids(this.model, wanted, fixed, budget, neighbour);
  }

  expenseOf(resolution: RingResolution, budget: Budget): Expense {
    return expenseOf(this.model, resolution, budget);
  }

  finer({ grids, efolds }: RingResolution): RingResolution {
    return { grids: grids.map((grid) => finerGrid(grid, this.model.revolution, CHECKING_GROWTH)), efolds };
  }

  refine(layout: RingLayout, tails: RingTails[], step: Step): RingResolution {
    return refine(this.model, layout.resolution, panelsOf(layout), worstOf(tails), step);
  }

  tailsOf(layout: RingLayout, vectors: (Float64Array | null)[][], floor: number): RingTails {
    return tailsOf(panelsOf(layout), vectors, floor, this.model.uncoupled);
  }

  lay({ grids: asked, efolds }: RingResolution): RingLayout {
    const { model } = this;
    const grids = symmetricGrids(model, asked);
    const bodies = grids.map((grid, body) => layPanels(model.surfaces[body], grid, model.couplings[body]));
    return {
      resolution: { grids, efolds },
      spaces: bodies.map((panels) => new RingSpace(panels, model.revolution)),
      data: bodies.map((panels, body) => boundaryData(model, body, panels, efolds)),
    };
  }

  assemble(
    engine: Engine,
    layout: RingLayout,
    equations: Equations,
    options: AssemblyOptions,
  ): Promise<AssembledSystem> {
    const { rightSides, ...rest } = options;
    const { efolds } = layout.resolution;
    const system = { ...onRings(this.model, equations), bodies: panelsOf(layout), efolds, rightSides };
    return Assembled.create(engine, system, rest);
  }

  potential(engine: Engine, { panels }: RingSpace, { pressure, flux }: Traces, efolds: number): Potential {
    return new RingPotential(engine, { panels, double: pressure, single: flux }, efolds);
  }

  unseen({ spaces, data }: RingLayout, body: number, everywhere: boolean): Unseen | undefined {
    return unseenOn(spaces[body].panels, data[body], this.model.conditions[body], everywhere);
  }

  factsOf({ grids }: RingResolution): GridFacts {
    return ringFacts(grids);
  }

  store({ spaces, resolution }: RingLayout, layers: Traces[], traces: Traces[]): Solution {
    const bodies = spaces.map(({ surface }, body) => ({
      surface,
      grid: resolution.grids[body],
      doubleLayer: layers[body].pressure,
      singleLayer: layers[body].flux,
      ...(traces[body] !== layers[body] && { traces: traces[body] }),
    }));
    return { method: this.name, bodies };
  }
}

export const storedLayers = ({ bodies }: Solution): BodyLayers[] =>
  bodies.map(({ surface, grid, doubleLayer, singleLayer }) => ({
    panels: layPanels(surface, grid, 1),
    double: doubleLayer,
    single: singleLayer,
  }));

export const storedRingPotentials = (engine: Engine, solution: Solution, efolds: number): Potential[] =>
  storedLayers(solution).map((layers) => new RingPotential(engine, layers, efolds));
