// How the keys of a sweep lie along the axes of a chart.
import type { RowResult } from '../../../src-core/case/study';
import { withUnit } from '../data/table';
import { grouped, isNumberList, valueText, type SweepKey } from '../sweep';
import type { Axis } from './charts';

export interface KeyAxis extends Axis {
  key: SweepKey;
  placeOf(row: RowResult): number;
}

/** Steps that grow with the values, over more than a decade. */
function isLogarithmic(sorted: number[]): boolean {
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  if (sorted.length < 3 || least <= 0 || most < 10 * least) return false;
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return median < 2 * Math.sqrt(least * most) && median < 0.35 * (least + most);
}

function numberAxis(key: SweepKey, name: string, read: (mark: unknown) => number): KeyAxis {
  const sorted = key.marks.map(read).sort((a, b) => a - b);
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const range: Axis['range'] = least < most ? [least, most] : undefined;
  const isLog = (key.logarithmic && least > 0) || (!key.adaptive && !name.endsWith('(deg)') && isLogarithmic(sorted));
  return { key, name, range, isLog, placeOf: (row) => read(key.markOf(row)) };
}

/** Directions that all lie in a coordinate plane are angles in it; vectors that differ in one part are that part. */
function vectorAxis(key: SweepKey, vectors: number[][]): KeyAxis | undefined {
  const flat = [2, 1, 0].find((axis) => vectors.every((way) => Math.abs(way[axis]) <= 1e-9 * Math.hypot(...way)));
  if (/direction(s\.\d+)?$/.test(key.key) && flat !== undefined) {
    const [a, b] = [0, 1, 2].filter((axis) => axis !== flat);
    const signed = (way: number[]) => Math.round((1e6 * 180 * Math.atan2(way[b] + 0, way[a])) / Math.PI) / 1e6;
    const width = (angles: number[]) =>
      angles.reduce((x, y) => Math.max(x, y)) - angles.reduce((x, y) => Math.min(x, y));
    const positive = (way: number[]) => (signed(way) + 360) % 360;
    const angle = width(vectors.map(signed)) < width(vectors.map(positive)) - 1e-3 ? signed : positive;
    const name = `${key.label}: angle from +${'xyz'[a]} towards +${'xyz'[b]} (deg)`;
    return numberAxis(key, name, (way) => angle(way as number[]));
  }
  const varying = [0, 1, 2].filter((axis) => vectors.some((vector) => vector[axis] !== vectors[0][axis]));
  if (varying.length !== 1) return undefined;
  return numberAxis(key, withUnit(`${key.label} ${'xyz'[varying[0]]}`, key.unit), (part) => Object(part)[varying[0]]);
}

export function axisOf(key: SweepKey): KeyAxis {
  const { label: name, unit, marks: values } = key;
  if (values.every((value) => typeof value === 'number')) {
    const isKilo = unit === 'Hz' && values.some((value) => value >= 1e4);
    return numberAxis(key, withUnit(name, isKilo ? 'kHz' : unit), (value) => Number(value) / (isKilo ? 1e3 : 1));
  }
  const axis =
    values.every((value) => isNumberList(value) && value.length === 3) && vectorAxis(key, values as number[][]);
  if (axis) return axis;
  const places = new Map(values.map((value, i) => [JSON.stringify(value), i]));
  const placeOf = (row: RowResult) => places.get(JSON.stringify(key.markOf(row))) as number;
  return { key, name: withUnit(name, unit), categories: values.map((value) => valueText(key, value)), placeOf };
}

/** The rows that agree in all these keys, group by group. */
export const groupsBy = (rows: RowResult[], keys: SweepKey[]): RowResult[][] =>
  grouped(rows, ({ values }) => JSON.stringify(keys.map(({ key }) => values[key])));
