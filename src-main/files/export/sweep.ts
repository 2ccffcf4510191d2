// The keys that a study varies, as its tables and charts name them.
import type { Result } from '../../../src-core/case/result';
import { isRecord } from '../../../src-core/case/schema-walk';
import type { RowResult } from '../../../src-core/case/study';
import { number } from '../../cli/format';
import { shortened } from './text';

export interface SweepKey {
  path: string;
  name: string;
  unit?: string;
  /** Each once, in the order of the rows. */
  values: unknown[];
}

export const resultOf = (row: RowResult): Result | undefined => ('result' in row ? row.result : undefined);
export const resultsOf = (rows: RowResult[]): Result[] => rows.flatMap((row) => resultOf(row) ?? []);

export const isNumberList = (value: unknown): value is number[] =>
  Array.isArray(value) && value.every((part) => typeof part === 'number');

const LENGTH = /^(radius|semiAxes|majorRadius|minorRadius|length|edgeRadius|position|points)$/;
const UNITS: Record<string, string> = {
  frequency: 'Hz',
  wavenumber: 'rad/m',
  soundSpeed: 'm/s',
  density: 'kg/m³',
  attenuation: 'dB/m',
  rotation: 'deg',
  azimuth: 'deg',
  elevation: 'deg',
  impedance: 'Pa·s/m',
};
const NAMES: Record<string, string> = { frequency: 'Frequency', wavenumber: 'Wavenumber' };

function unitAt(path: string, study: unknown, lengthUnit: string): string | undefined {
  const keys = path.split('.');
  const depth = keys.findLastIndex((key) => !/^\d+$/.test(key));
  const key = keys[depth];
  const owner = keys.slice(0, depth).reduce((value, step) => Object(value)[step], Object(study));
  if (key === 'amplitude') return owner?.type === 'point' ? 'Pa·m' : 'Pa';
  if (key === 'value') return owner?.type === 'velocity' ? 'm/s' : owner?.type === 'pressure' ? 'Pa' : undefined;
  return LENGTH.test(key) ? lengthUnit : UNITS[key];
}

export const sweepKeys = (rows: RowResult[], study: unknown, lengthUnit: string): SweepKey[] =>
  Object.keys(rows[0]?.values ?? {}).map((path) => ({
    path,
    name: NAMES[path] ?? path,
    unit: unitAt(path, study, lengthUnit),
    values: [...new Map(rows.map(({ values }) => [JSON.stringify(values[path]), values[path]])).values()],
  }));

function spelled(value: unknown): string {
  if (typeof value === 'number') return number(value, 8);
  if (isNumberList(value)) return `(${value.map((part) => number(Math.abs(part) < 1e-15 ? 0 : part)).join(', ')})`;
  if (Array.isArray(value)) return value.map(spelled).join('; ');
  if (!isRecord(value)) return String(value ?? 'none');
  const parts = Object.entries(value).map(([key, part]) => (key === 'type' ? '' : `${key} `) + spelled(part));
  return parts.join(', ');
}

/** For people; data files give every digit. */
export const valueText = (value: unknown, most = 60): string => shortened(spelled(value), most);

export const settingText = ({ name, unit }: SweepKey, value: unknown): string =>
  `${name} = ${valueText(value)}${unit && (typeof value === 'number' || isNumberList(value)) ? ` ${unit}` : ''}`;

export const rowText = (keys: SweepKey[], { values }: RowResult): string =>
  keys.map((key) => settingText(key, values[key.path])).join(', ');

/** At most `most` of the items, evenly spread, with the first and the last. */
export const spread = <Item>(items: Item[], most: number): Item[] =>
  items.length <= most
    ? items
    : Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / Math.max(1, most - 1))]);
