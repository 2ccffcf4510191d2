// The keys that a study varies, as its tables and charts name them.
import type { Result } from '../../src-core/case/result';
import type { RowResult, StudyAxis } from '../../src-core/case/study';
import { markText, wordedAxis, type WordedAxis } from '../../src-core/presentation/sweep';
import { UNSOLVED } from '../contracts/report';

export interface SweepKey extends WordedAxis {
  markOf(row: RowResult): unknown;
}

export const resultOf = (row: RowResult): Result | undefined => ('result' in row ? row.result : undefined);
export const resultsOf = (rows: RowResult[]): Result[] => rows.flatMap((row) => resultOf(row) ?? []);

export const sweepKeys = (axes: StudyAxis[]): SweepKey[] =>
  axes.map((axis) => {
    const marks = new Map(axis.values.map((value, i) => [JSON.stringify(value), axis.marks[i]]));
    return { ...wordedAxis(axis), markOf: ({ values }) => marks.get(JSON.stringify(values[axis.key])) };
  });

export const rowText = (keys: SweepKey[], row: RowResult): string =>
  keys.map((key) => `${key.label.toLowerCase()} = ${markText(key, key.markOf(row))}`).join('; ');

export const STATES = ['converged', 'not converged', 'failed', 'not yet solved'] as const;

export function stateOf(row: RowResult): (typeof STATES)[number] {
  if ('result' in row) return row.result.converged ? 'converged' : 'not converged';
  return row.error === UNSOLVED ? 'not yet solved' : 'failed';
}

export const countOf = (rows: RowResult[], state: (typeof STATES)[number]): number =>
  rows.filter((row) => stateOf(row) === state).length;

/** In the order of their first items. */
export function grouped<Item>(items: Item[], idOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const id = idOf(item);
    if (!groups.get(id)?.push(item)) groups.set(id, [item]);
  }
  return [...groups.values()];
}

/** At most `most` of the items, evenly spread, with the first and the last. */
export const spread = <Item>(items: Item[], most: number): Item[] =>
  items.length <= most
    ? items
    : Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / Math.max(1, most - 1))]);
