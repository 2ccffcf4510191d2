// From one solve to the resolution of the next.
import type { Grid } from '../../case/result';
import { meetSizings, sizingOf } from '../../discretization/rings/grids';
import type { Panels } from '../../discretization/rings/panels';
import { measureTails, sizingFromTails, type Tail, worstTail } from '../../discretization/rings/tails';
import { FIELD_ORDER, MAX_EFOLDS, noiseOf, type Step, type Tails } from '../method';
import { withExcitedWaves } from './excited-waves';
import type { RingModel, RingResolution } from './model';
import { splitAtFeatures } from './shape-breaks';

/** A fixed grid is checked by one so much finer each way. */
export const CHECKING_GROWTH = 4 / 3;
/** Under a rough drive, each grid is so much finer everywhere. */
export const EVEN_GROWTH = 1.25;

export interface RingTails extends Tails {
  bodies: Tail[][];
}

export function tailsOf(
  bodies: Panels[],
  vectors: (Float64Array | null)[][],
  floor: number,
  uncoupled: boolean,
): RingTails {
  const tails = bodies.map((panels, body) => measureTails(panels, vectors[body], floor));
  return { bodies: tails, worst: Math.max(1e-17, ...tails.map((own) => worstTail(own, !uncoupled))) };
}

/** The worst of several solves on one grid. */
export const worstOf = (all: RingTails[]): RingTails =>
  all.reduce((a, b) => ({
    worst: Math.max(a.worst, b.worst),
    bodies: a.bodies.map((tails, body) =>
      tails.map(({ legendre, waves }, panel) => ({
        legendre: Math.max(legendre, b.bodies[body][panel].legendre),
        waves: waves.map((size, wave) => Math.max(size, b.bodies[body][panel].waves[wave])),
      })),
    ),
  }));

/** Grids on which the fields should be `gain` times as accurate. */
export function refineGrids(bodies: Panels[], tails: RingTails, gain: number, revolution: boolean, noise = 0): Grid[] {
  const target = tails.worst / gain ** (1 / FIELD_ORDER);
  return bodies.map((panels, body) => {
    // Where the panels stay as they are, their error does not show in the estimate: it must be far below the rest.
    const more = worstTail(tails.bodies[body], false) > target / 4 ? 1 : 0;
    return meetSizings(
      [sizingFromTails(panels, tails.bodies[body], target, { noise })],
      revolution,
      panels.ringPoints.length + more,
    );
  });
}

export function finerGrid(grid: Grid, revolution: boolean, factor: number): Grid {
  const sizing = sizingOf(grid);
  const finer = {
    ...sizing,
    panelRates: sizing.panelRates.map((panelRate) => factor * panelRate),
    waves: sizing.waves.map((wave) => factor * wave + 1),
  };
  return meetSizings([finer], revolution, grid.ringPoints.length + 1);
}

export function refine(
  model: RingModel,
  last: RingResolution,
  bodies: Panels[],
  tails: RingTails,
  { gain, extraEfolds, shapeTail }: Step,
): RingResolution {
  const efolds = Math.min(MAX_EFOLDS, last.efolds + Math.log(gain) + extraEfolds);
  const finer = model.hasRoughDrive
    ? last.grids.map((grid) => finerGrid(grid, model.revolution, EVEN_GROWTH))
    : refineGrids(bodies, tails, gain, model.revolution, noiseOf(last));
  const grids = finer.map((grid, body) => splitAtFeatures(model, body, grid, shapeTail));
  return { grids: model.uncoupled ? withExcitedWaves(model, grids, efolds) : grids, efolds };
}
