// The seam behind which stands each way to hold the operators between two bodies. A discretization lists its kinds in
// one table, from which both the prediction and the solve take each interaction's kind.
import type { Engine } from './engine';

/** Of all the kernel sums of one interaction. */
export interface OperatorCost {
  /** To assemble them, on one thread. */
  seconds: number;
  /** What a product reads. Rows that find no room are assembled anew for each product. */
  storedBytes: number;
  /** Of their diagonal blocks, if those are kept. */
  blockBytes: number;
}

/** Of solving a whole system. */
export interface Cost {
  /** On one thread. */
  seconds: number;
  /** With every row stored. */
  bytes: number;
  /** The part of `bytes` that cannot be traded for time. */
  fixedBytes: number;
}

/** The types that a discretization brings. */
interface Types {
  /** A system as far as it is known when its cost is predicted, and as it is assembled. */
  outline: unknown;
  system: unknown;
  interaction: unknown;
  /** What was chosen for the system as a whole. */
  way: unknown;
  blocks: unknown;
  /** A kernel sum, and the vector that it is to act on. */
  product: unknown;
}

/** A system, and the threads that have assembled it. */
export interface Context<System> {
  system: System;
  engine: Engine;
  threads: number;
}

export interface OperatorKind<Of extends Types> {
  suits(outline: Of['outline'], interaction: Of['interaction']): boolean;
  /** What more it needs, that an outline cannot tell. Failing this, the next kind that suits is assembled. */
  isAccurate?(system: Of['system'], interaction: Of['interaction']): boolean;
  cost(outline: Of['outline'], interaction: Of['interaction']): OperatorCost;
  /** Room for the blocks that assembly fills and the preconditioner factors. */
  diagonalBlocks(system: Of['system'], interaction: Of['interaction'], way: Of['way']): Of['blocks'];
  /** The result of each product. Kinds that share this function get their products in one call. */
  apply(context: Context<Of['system']>, products: Of['product'][]): Promise<Float64Array[]>;
}

/** @param kindOf the kind of a product's operator */
export async function applyAll<Of extends Types>(
  context: Context<Of['system']>,
  products: Of['product'][],
  kindOf: (product: Of['product']) => OperatorKind<Of>,
): Promise<Float64Array[]> {
  const results = new Array<Float64Array>(products.length);
  const appliers = products.map((product) => kindOf(product).apply);
  for (const apply of new Set(appliers)) {
    const places = [...products.keys()].filter((place) => appliers[place] === apply);
    const own = places.map((place) => products[place]);
    for (const [i, result] of (await apply(context, own)).entries()) results[places[i]] = result;
  }
  return results;
}
