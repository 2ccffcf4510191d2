// From one solve to the resolution of the next.
import type { Grid } from '../../case/result';
import { largest } from '../../base/complex';
import { KNOWNS_PER_BODY, PRESCRIBED } from '../../physics/boundary-data';
import { withExcitedWaves } from './excited-waves';
import { sizingOf, meetSizings } from '../../discretization/rings/grids';
import { type DiscreteSolution, MAX_EFOLDS, type Resolution } from '../discrete-solution';
import { hasRoughDrive, type Model } from '../model';
import { splitAtFeatures } from './shape-breaks';
import { sizingFromTails, measureTails, type Tail, worstTail } from '../../discretization/rings/tails';

/** The error of a field falls about like the tail of the density to this power; near the surface more slowly. */
export const FIELD_ORDER = 1.4;

/** Under a rough drive, each grid is so much finer everywhere. */
export const EVEN_GROWTH = 1.25;

export interface Tails {
  bodies: Tail[][];
  worst: number;
}

type Densities = Pick<DiscreteSolution, 'bodies' | 'values' | 'fluxes'> &
  Partial<Pick<DiscreteSolution, 'field' | 'knowns'>>;

/** A `pressure` boundary's density vanishes where other bodies already give its pressure, which its grid must still hold. */
const givenPressure = ({ field, knowns }: Densities, body: number): Float64Array | null =>
  knowns && field?.scene.bodies[body].boundary.type === 'pressure' ? knowns[KNOWNS_PER_BODY * body + PRESCRIBED] : null;

export function tailsOf(discrete: Densities, uncoupled: boolean): Tails {
  const { bodies, values, fluxes } = discrete;
  const floor = 0.05 * Math.max(...values.map(largest), ...fluxes.map(largest));
  const tails = bodies.map((panels, body) =>
    measureTails(panels, [values[body], fluxes[body], givenPressure(discrete, body)], floor),
  );
  return { bodies: tails, worst: Math.max(1e-17, ...tails.map((own) => worstTail(own, !uncoupled))) };
}

/** The worst of several solves on one grid. */
export const worstOf = (all: Tails[]): Tails =>
  all.reduce((a, b) => ({
    worst: Math.max(a.worst, b.worst),
    bodies: a.bodies.map((tails, body) =>
      tails.map(({ legendre, waves }, panel) => ({
        legendre: Math.max(legendre, b.bodies[body][panel].legendre),
        waves: waves.map((size, wave) => Math.max(size, b.bodies[body][panel].waves[wave])),
      })),
    ),
  }));

/** Tails below this may be no more than the errors of the quadrature. */
export const noiseOf = ({ efolds }: Resolution): number => Math.max(1e-13, 3 * Math.exp(-efolds));

/** Grids on which the fields should be `gain` times as accurate. */
export function refineGrids(
  bodies: DiscreteSolution['bodies'],
  tails: Tails,
  gain: number,
  revolution: boolean,
  noise = 0,
): Resolution['grids'] {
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

export interface Step {
  gain: number;
  /** More accuracy for the quadrature and GMRES alone. */
  extraEfolds: number;
  /** The most that a panel may leave of the shape itself. */
  shapeTail: number;
}

/** A grid a third finer each way. */
export function finerGrid(grid: Grid, revolution: boolean, factor = 4 / 3): Grid {
  const sizing = sizingOf(grid);
  const finer = {
    ...sizing,
    densities: sizing.densities.map((density) => factor * density),
    waves: sizing.waves.map((wave) => factor * wave + 1),
  };
  return meetSizings([finer], revolution, grid.ringPoints.length + 1);
}

export function refine(
  model: Model,
  discrete: DiscreteSolution,
  tails: Tails,
  { gain, extraEfolds, shapeTail }: Step,
): Resolution {
  const efolds = Math.min(MAX_EFOLDS, discrete.efolds + Math.log(gain) + extraEfolds);
  const finer = hasRoughDrive(model)
    ? discrete.grids.map((grid) => finerGrid(grid, model.revolution, EVEN_GROWTH))
    : refineGrids(discrete.bodies, tails, gain, model.revolution, noiseOf(discrete));
  const grids = finer.map((grid, body) => splitAtFeatures(model, body, grid, shapeTail));
  return { grids: model.uncoupled ? withExcitedWaves(model, grids, efolds) : grids, efolds };
}
