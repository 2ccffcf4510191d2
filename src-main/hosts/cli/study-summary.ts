import { cellAt, type RowResult } from '../../../src-core/case/study';
import { TIME_CONVENTION } from '../../../src-core/base/values';
import { describeQuantity, figuresOfResult, figureText } from '../../../src-core/presentation/figures';
import { unitsOf } from '../../../src-core/presentation/units';
import type { FinishedStudy } from '../../contracts/report';
import * as format from './format';

const SHOWN_FIGURES = ['ts', 'power', 'far1', 'point1'];
/** A longer table shows its ends, and the rows that went wrong. */
const SHOWN_ROWS = 400;
const SHOWN_WARNINGS = 10;

export const isMet = (row: RowResult): boolean => 'result' in row && row.result.converged;

export function stateOf(row: RowResult): string {
  if ('error' in row) return `FAILED: ${row.error}`;
  return (row.result.converged ? 'converged' : 'NOT CONVERGED') + (row.cached ? ', from the history' : '');
}

export function warningsOf(rows: RowResult[]): string[] {
  const all = [...new Set(rows.flatMap((row) => ('result' in row ? row.result.warnings : [])))];
  const more =
    all.length > SHOWN_WARNINGS ? [`${all.length - SHOWN_WARNINGS} more warnings are in the rows' results.`] : [];
  return [...all.slice(0, SHOWN_WARNINGS).map((warning) => `Warning: ${warning}`), ...more];
}

const titled = ({ label, unit }: { label: string; unit: string }) => (unit ? `${label} (${unit})` : label);

export function studySummary({ name, study, axes, document: { rows } }: FinishedStudy): string {
  const isShown = (index: number) =>
    rows.length <= SHOWN_ROWS || index < 20 || index >= rows.length - 20 || !isMet(rows[index]);
  const shown = [...rows.keys()].filter(isShown).slice(0, SHOWN_ROWS);
  const figures = shown.map((index) => ('result' in rows[index] ? figuresOfResult(rows[index].result) : {}));
  const has = (id: string) => figures.some((own) => id in own);
  const ids = SHOWN_FIGURES.filter((id) => has(id) && !(id === 'far1' && has('ts')));
  const units = unitsOf(
    study,
    rows.flatMap((row) => ('result' in row ? row.result : [])),
  );
  const described = (id: string) => ({ ...describeQuantity(id), ...(id === 'far1' && { unit: units.farLevel }) });
  const heading = [...axes.map(titled), ...ids.map(described).map(titled), 'Error', 'Unknowns'];
  const lines = shown.map((index, line) => {
    const row = rows[index];
    const marks = cellAt(axes, index).map((at, axis) =>
      JSON.stringify(axes[axis].adaptive ? at : axes[axis].marks[at]),
    );
    if ('error' in row) return [...heading.map((_, column) => marks[column] ?? format.NONE), stateOf(row)];
    const levels = ids.map((id) => figureText(figures[line], id));
    const { errorEstimate, unknowns } = row.result;
    return [...marks, ...levels, format.error(errorEstimate), format.count(unknowns), stateOf(row)];
  });
  const [met, all] = [rows.filter(isMet).length, rows.length].map(format.count);
  return format.paragraphs(
    [name],
    format.table([heading, ...lines], 'r'.repeat(heading.length)),
    shown.length < rows.length ? [`${format.count(shown.length)} rows are shown. --out and --json give all.`] : [],
    [`${met} of ${all} rows converged. Time factor ${TIME_CONVENTION}.`],
    warningsOf(rows),
  );
}
