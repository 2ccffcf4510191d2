// The kinds of operator on rings. An interaction takes the first in `KINDS` that suits it.
import { addScaled, ONE } from '../../base/complex';
import type { Context, OperatorKind } from '../operator';
import type { Interaction, Product, System } from './system';
import { createDenseBlocks } from './dense-blocks';
import { createHarmonicBlocks } from './harmonic-blocks';
import type { Blocks } from './harmonic-solver';
import type { Tasks } from './jobs';
import { nodesIntegrateKernel } from './low-rank';
import { harmonicCost, lowRankCost, sparseCost } from './operator-work';
import type { Outline, Preconditioning } from './outline';

export interface RingTypes {
  outline: Outline;
  system: System;
  interaction: Interaction;
  way: Preconditioning;
  blocks: Blocks;
  product: Product;
}

export interface RingOperatorKind extends OperatorKind<RingTypes> {
  /** What the threads assemble ahead of the products. */
  tasks: Tasks;
}

export const sumOfShares = (shares: Float64Array[]): Float64Array =>
  shares.reduce((sum, share) => addScaled(sum, ONE, share));

/** Each thread multiplies by what it assembled. */
async function applyOnThreads({ engine, threads }: Context<System>, products: Product[]): Promise<Float64Array[]> {
  const shares = await engine.threads.run('multiply', products, threads);
  return products.map((_, i) => sumOfShares(shares.map((share) => share[i])));
}

const harmonicBlocks = ({ bodies }: System, { target, source, kernelSums }: Interaction) =>
  kernelSums.map(() => createHarmonicBlocks(bodies[target], bodies[source]));

/** Between bodies of revolution, the diagonal blocks are the whole operator. */
const BY_HARMONICS: RingOperatorKind = {
  suits: ({ revolution }) => revolution,
  cost: harmonicCost,
  tasks: 'rings',
  diagonalBlocks: (system, interaction) => ({ waves: harmonicBlocks(system, interaction) }),
  apply: applyOnThreads,
};

const LOW_RANK: RingOperatorKind = {
  suits: (_, { gap }) => gap !== undefined,
  isAccurate: nodesIntegrateKernel,
  cost: lowRankCost,
  tasks: 'crosses',
  diagonalBlocks: () => ({}),
  apply: applyOnThreads,
};

/** Rows without their negligible entries. Those that find no room are recomputed for each product. */
const SPARSE: RingOperatorKind = {
  suits: () => true,
  cost: sparseCost,
  tasks: 'rings',
  diagonalBlocks(system, interaction, { preconditioned, denseOrders }) {
    const { target, source } = interaction;
    if (!preconditioned || target !== source) return {};
    const order = denseOrders.at(target);
    return {
      waves: harmonicBlocks(system, interaction),
      dense: order === undefined ? undefined : createDenseBlocks(system.bodies[target], interaction, order),
    };
  },
  apply: applyOnThreads,
};

/** `SPARSE` takes what none of these does. */
export const KINDS: RingOperatorKind[] = [BY_HARMONICS, LOW_RANK];

/** The kind whose cost is counted. */
export const plannedKind = (outline: Outline, interaction: Interaction): RingOperatorKind =>
  KINDS.find((kind) => kind.suits(outline, interaction)) ?? SPARSE;

/** The planned kind, unless the laid grids show that it would not be accurate. */
export const assembledKind = (system: System, interaction: Interaction): RingOperatorKind =>
  KINDS.find((kind) => kind.suits(system, interaction) && (kind.isAccurate?.(system, interaction) ?? true)) ?? SPARSE;
