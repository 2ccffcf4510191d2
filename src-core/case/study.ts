// A study: a case with a `sweep`, expanded into one case for each row.
import { InputError } from '../base/errors';
import type { Result } from './result';
import type { CaseInput } from './schema';
import { isRecord } from './schema-walk';
import { sweepAxis, type Adaptive, type Sweep, type SweepAxis } from './sweep-axis';
import { describeKey } from './sweep-label';
import { withValueAt } from './sweep-path';

export const MAX_STUDY_ROWS = 100_000;

/** A study file's content. */
export type StudyInput = CaseInput & { sweep: Sweep };

export interface StudyAxis {
  /** The dotted path. */
  key: string;
  /** Such as "Body 1 radius", and "mm"; the unit may be empty. */
  label: string;
  unit: string;
  values: unknown[];
  /** What a chart shows for each value: the value itself, or the angle in degrees of a direction on an arc. */
  marks: unknown[];
  logarithmic: boolean;
  adaptive?: Adaptive;
}

/** Names a row for good: its index on each axis, but on an adaptive axis, which grows, its value. */
export type Cell = number[];

export interface StudyRow {
  cell: Cell;
  values: Record<string, unknown>;
  /** The row's case, not yet checked: a bad value fails its own row only. */
  input: unknown;
}

export type RowResult = Pick<StudyRow, 'values'> & ({ result: Result; cached?: true } | { error: string });

export interface StudyResult {
  rows: RowResult[];
}

export const rowCount = (axes: StudyAxis[]): number => axes.reduce((product, { values }) => product * values.length, 1);

function checkAxes(axes: SweepAxis[]): void {
  const count = axes.reduce((product, axis) => product * axis.count, 1);
  if (count > MAX_STUDY_ROWS) {
    throw new InputError({ code: 'sweep-too-large', rows: count, most: MAX_STUDY_ROWS }, 'sweep');
  }
  if (['frequency', 'wavenumber'].every((key) => axes.some((axis) => axis.key === key)))
    throw new InputError({ code: 'sweep-frequency-twice' }, 'sweep');
}

/** Refuses a bad sweep. `added` are the values that adaptive sampling has put in. */
export function studyAxes(study: unknown, added: number[] = []): StudyAxis[] {
  const { sweep } = isRecord(study) ? study : { sweep: undefined };
  if (!isRecord(sweep) || Object.keys(sweep).length === 0) {
    throw new InputError({ code: 'sweep-missing' }, 'sweep');
  }
  const axes = Object.entries(sweep).map(([key, values]) => sweepAxis(key, values));
  checkAxes(axes);
  return axes.map(({ key, count, markAt, valueAt, logarithmic, plane, adaptive }) => {
    const list = (at: SweepAxis['valueAt']) => Array.from({ length: count }, (_, index) => at(index));
    const { label, unit } = describeKey(key, study);
    const axis = { key, label, unit, values: list(valueAt), marks: list(markAt), logarithmic };
    if (plane) return { ...axis, label: `${label}, ${plane[0]} to ${plane[1]}`, unit: '°' };
    if (!adaptive) return axis;
    const values = [...new Set([...(axis.values as number[]), ...added])].sort((a, b) => a - b);
    return { ...axis, values, marks: values, adaptive };
  });
}

export const valuesAt = (axes: StudyAxis[], cell: Cell): StudyRow['values'] =>
  Object.fromEntries(axes.map(({ key, values, adaptive }, axis) => [key, adaptive ? cell[axis] : values[cell[axis]]]));

export function rowAt(study: unknown, axes: StudyAxis[], cell: Cell): StudyRow {
  const values = valuesAt(axes, cell);
  const base = { ...(isRecord(study) ? study : {}) };
  delete base.sweep;
  // A case states only one of these two, and the swept one wins.
  if ('frequency' in values) delete base.wavenumber;
  if ('wavenumber' in values) delete base.frequency;
  // A whole is set before its parts, in whichever order the file has them.
  const input = Object.entries(values)
    .toSorted(([a], [b]) => a.length - b.length)
    .reduce<unknown>((input, [key, value]) => withValueAt(input, key, value), base);
  return { cell, values, input };
}

/** The cell of the row with this number; the last axis varies fastest. */
export function cellAt(axes: StudyAxis[], row: number): Cell {
  const cell: Cell = [];
  for (const { values, adaptive } of axes.toReversed()) {
    const index = row % values.length;
    cell.unshift(adaptive ? (values[index] as number) : index);
    row = (row - index) / values.length;
  }
  return cell;
}

export const cellsOf = (axes: StudyAxis[]): Cell[] =>
  Array.from({ length: rowCount(axes) }, (_, row) => cellAt(axes, row));
