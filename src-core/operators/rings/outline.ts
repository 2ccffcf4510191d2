// A system as far as its cost depends on it, and the sizes that follow from its grids.
import type { Grid } from '../../case/result';
import { NODES } from '../../discretization/rings/panels';
import { isSymmetric } from '../../discretization/rings/reflection';
import type { Interaction, System } from './system';

/** Its grids need not have been laid on their surfaces. */
export interface Outline extends Pick<
  System,
  | 'interactions'
  | 'unknowns'
  | 'revolution'
  | 'efolds'
  | 'trapped'
  | 'travellingWaves'
  | 'wellConditioned'
  | 'rightSides'
> {
  bodies: Grid[];
}

/** For each body, the order of harmonic up to which its own operator is solved directly. Empty if none is. */
export type DenseOrders = number[];

export interface Preconditioning {
  /** Whether the diagonal blocks are kept and factored. */
  preconditioned: boolean;
  denseOrders: DenseOrders;
}

export const sumOver = <T>(items: T[], value: (item: T) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0);

export const entriesOf = ({ ringPoints }: Grid): number => NODES * sumOver(ringPoints, (points) => points);

export const highestOrder = ({ ringPoints }: Grid): number => Math.max(...ringPoints) >> 1;

/** For each order of harmonic, the number of rings that have it. */
export function ringsByOrder(grid: Grid): number[] {
  const counts = new Array<number>(highestOrder(grid) + 1).fill(0);
  for (const points of grid.ringPoints) {
    for (let order = 0; 2 * order <= points; order++) counts[order] += NODES;
  }
  return counts;
}

/** Whether dense blocks up to this order leave nothing out. Only those can be exact, and are held in double precision. */
export const holdsEveryHarmonic = ({ ringPoints }: Grid, order: number): boolean =>
  2 * order >= Math.max(...ringPoints) - 1;

/** A surface's reflection serves only on a grid that shares it. */
export function withUsableReflections<Given extends Outline>(given: Given): Given {
  const interactions = given.interactions.map((interaction) =>
    isSymmetric(given.bodies[interaction.target]) ? interaction : { ...interaction, reflection: undefined },
  );
  return { ...given, interactions };
}

/** The parts that an interaction's reflection, and its mirrors, split it into. */
export const halvesOf = ({ reflection }: Interaction): number => (reflection ? 2 : 1);
export const mirrorClassesOf = ({ symmetries }: Interaction): number => symmetries.length + 1;
