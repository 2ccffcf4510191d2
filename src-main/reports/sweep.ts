// The keys that a study varies, as its tables and charts name them.
import type { Result } from '../../src-core/case/result';
import { isRecord } from '../../src-core/case/schema-walk';
import type { RowResult, StudyAxis } from '../../src-core/case/study';
import { number } from '../../src-core/presentation/numbers';
import { UNSOLVED } from '../contracts/report';
import { shortened } from '../../src-core/presentation/text';

export interface SweepKey extends StudyAxis {
  markOf(row: RowResult): unknown;
  /** Enough to tell its numbers apart. */
  digits: number;
}

export const resultOf = (row: RowResult): Result | undefined => ('result' in row ? row.result : undefined);
export const resultsOf = (rows: RowResult[]): Result[] => rows.flatMap((row) => resultOf(row) ?? []);

export const isNumberList = (value: unknown): value is number[] =>
  Array.isArray(value) && value.every((part) => typeof part === 'number');

export const sweepKeys = (axes: StudyAxis[]): SweepKey[] =>
  axes.map((axis) => {
    const marks = new Map(axis.values.map((value, i) => [JSON.stringify(value), axis.marks[i]]));
    const numbers = [...new Set(axis.marks)].filter((mark) => typeof mark === 'number');
    const tells = (digits: number) => new Set(numbers.map((mark) => mark.toPrecision(digits))).size === numbers.length;
    const digits = [6, 8, 10, 12].find(tells) ?? 15;
    return { ...axis, digits, markOf: ({ values }) => marks.get(JSON.stringify(values[axis.key])) };
  });

function spelled(value: unknown, digits = 6): string {
  if (typeof value === 'number') return number(value, digits);
  if (isNumberList(value)) return `(${value.map((part) => number(Math.abs(part) < 1e-15 ? 0 : part)).join(', ')})`;
  if (Array.isArray(value)) return value.map((part) => spelled(part)).join('; ');
  if (!isRecord(value)) return String(value ?? 'none');
  const parts = Object.entries(value).map(([key, part]) => (key === 'type' ? '' : `${key} `) + spelled(part));
  return parts.join(', ');
}

/** For people; data files give every digit. */
export const valueText = ({ digits }: SweepKey, mark: unknown): string => shortened(spelled(mark, digits), 60);

export function markText(key: SweepKey, mark: unknown): string {
  const { unit, digits } = key;
  if (unit === 'Hz' && typeof mark === 'number' && mark >= 1e4) return `${number(mark / 1e3, digits)} kHz`;
  const hasUnit = unit && (typeof mark === 'number' || isNumberList(mark));
  return valueText(key, mark) + (hasUnit ? (unit === '°' ? unit : ` ${unit}`) : '');
}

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
