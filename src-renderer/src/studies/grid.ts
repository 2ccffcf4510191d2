// A study's rows as a grid. A row's number counts through the axes, the last varying fastest.
import { figureText, inOfferedOrder } from '../../../src-core/presentation/figures';
import { rowCount, studyAxes, type StudyAxis } from '../../../src-core/case/study';
import { describeKey } from '../../../src-core/case/sweep-label';
import { withUnit } from '../../../src-core/presentation/numbers';
import type { StudyPoint, StudyView } from '../../../src-main/contracts/study-api';
import { NONE, sentence, typeset } from '../text/format';
import { valueText } from './value-list';

export const ROW_STATES = {
  converged: { label: 'Converged', tone: 'good' },
  unconverged: { label: 'Not converged', tone: 'warning' },
  failed: { label: 'Failed', tone: 'error' },
  waiting: { label: 'Not solved yet', tone: '' },
};
export type RowState = keyof typeof ROW_STATES;

export interface Grid {
  axes: StudyAxis[];
  /** How many rows apart the neighbours along each axis are. */
  strides: number[];
  /** One for each row; undefined until it has ended. */
  points: (StudyPoint | undefined)[];
  /** Those that some row has. */
  quantities: string[];
}

export function gridOf({ study, added, points }: StudyView): Grid {
  const axes = studyAxes(study, added);
  const strides = axes.map((_, axis) => rowCount(axes.slice(axis + 1)));
  const indices = axes.map(({ adaptive, values }) => adaptive && new Map(values.map((value, index) => [value, index])));
  const rows = Array<StudyPoint | undefined>(rowCount(axes)).fill(undefined);
  const quantities = new Set<string>();
  for (const point of points) {
    // NaN for an adaptive value that a resumed study has yet to add again.
    const row = point.cell.reduce(
      (sum, part, axis) => sum + strides[axis] * (indices[axis] ? (indices[axis].get(part) ?? NaN) : part),
      0,
    );
    if (row < rows.length) rows[row] = point;
    if ('figures' in point) for (const id in point.figures) quantities.add(id);
  }
  return { axes, strides, points: rows, quantities: inOfferedOrder(quantities) };
}

export const stateOf = (point: StudyPoint | undefined): RowState =>
  !point ? 'waiting' : 'error' in point ? 'failed' : point.converged ? 'converged' : 'unconverged';

export const figureOf = (point: StudyPoint | undefined, quantity: string): number | undefined =>
  point && 'figures' in point ? (point.figures[quantity] ?? undefined) : undefined;

export const indexOn = ({ axes, strides }: Grid, axis: number, row: number): number =>
  Math.floor(row / strides[axis]) % axes[axis].values.length;

export function markText({ marks, unit }: StudyAxis, index: number): string {
  const mark = marks[index];
  const inKilohertz = unit === 'Hz' && typeof mark === 'number' && mark >= 1e4;
  return inKilohertz ? `${valueText(mark / 1e3)} kHz` : withUnit(valueText(mark), unit);
}

/** At most: the rows of a fine sweep differ by little. */
const LEVEL_DECIMALS = 3;

export const pointText = (point: StudyPoint | undefined, quantity: string): string =>
  point && 'figures' in point ? typeset(figureText(point.figures, quantity, LEVEL_DECIMALS)) : NONE;

/** Why a row failed, with the key at fault in words. */
export const reasonText = (error: string): string =>
  sentence(error.replace(/^\w+(\.\w+)+(?=: )/, (path) => describeKey(path, undefined).label));
