// A study's rows as a grid, each with its figures once it has ended.
import { figureText, inOfferedOrder } from '../../../src-core/presentation/figures';
import { rowCount, studyAxes } from '../../../src-core/case/study';
import { describeKey } from '../../../src-core/case/sweep-label';
import { rowGridOf, type RowGrid, type RowState } from '../../../src-core/presentation/charts/study';
import { markText, type WordedAxis } from '../../../src-core/presentation/sweep';
import type { StudyPoint, StudyView } from '../../../src-main/contracts/study-api';
import { NONE, sentence, typeset, typesetSigns } from '../text/format';

export const ROW_STATES: Record<RowState, { label: string; tone: string }> = {
  converged: { label: 'Converged', tone: 'good' },
  unconverged: { label: 'Not converged', tone: 'warning' },
  failed: { label: 'Failed', tone: 'error' },
  waiting: { label: 'Not solved yet', tone: '' },
};

export interface Grid extends RowGrid {
  /** One for each row; undefined until it has ended. */
  points: (StudyPoint | undefined)[];
  /** Those that some row has. */
  quantities: string[];
}

export function gridOf({ study, added, points }: StudyView): Grid {
  const { axes, strides } = rowGridOf(studyAxes(study, added));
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

export const markLabel = (axis: WordedAxis, index: number): string => typesetSigns(markText(axis, axis.marks[index]));

/** At most: the rows of a fine sweep differ by little. */
const LEVEL_DECIMALS = 3;

export const pointText = (point: StudyPoint | undefined, quantity: string): string =>
  point && 'figures' in point ? typeset(figureText(point.figures, quantity, LEVEL_DECIMALS)) : NONE;

/** Why a row failed, with the key at fault in words. */
export const reasonText = (error: string): string =>
  sentence(error.replace(/^\w+(\.\w+)+(?=: )/, (path) => describeKey(path, undefined).label));
