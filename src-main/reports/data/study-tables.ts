import type { Result } from '../../../src-core/case/result';
import type { RowResult } from '../../../src-core/case/study';
import { TIME_CONVENTION } from '../../../src-core/base/values';
import type { FinishedStudy } from '../../contracts/report';
import { countOf, resultOf, resultsOf, STATES, sweepKeys, type SweepKey } from '../sweep';
import { headingOf, unitsOf } from '../../../src-core/presentation/units';
import { isNumberList } from '../../../src-core/presentation/sweep';
import * as columns from './columns';
import { summaryOf } from './run-tables';
import { ofPart, tabulate, type Cell, type Column, type Table } from './table';

/** With more directions and points than this, each has a line of its own in place of its own columns. */
const MOST_OUTPUTS_ACROSS = 24;

const UNCERTAINTIES = ofPart(columns.UNCERTAINTY_COLUMNS, resultOf);

/** A vector or a complex number has a column for each part, after its angle if it has one; other structures are JSON. */
export function keyColumns({ key, label, unit, values, marks, markOf }: SweepKey): Column<RowResult>[] {
  const cell = (mark: unknown) => (typeof mark === 'object' ? JSON.stringify(mark) : (mark as Cell));
  const whole: Column<RowResult> = [headingOf(label, unit), (row) => cell(markOf(row))];
  const parts = [
    ['x', 'y', 'z'],
    ['re', 'im'],
  ].find(({ length }) => values.every((value) => isNumberList(value) && value.length === length));
  if (!parts) return [whole];
  const split = (name: string, own?: string) =>
    parts.map((part, i): Column<RowResult> => [headingOf(`${name} ${part}`, own), (row) => Object(row.values[key])[i]]);
  return typeof marks[0] === 'number' ? [whole, ...split(label.split(',')[0])] : split(label, unit);
}

function layoutOf({ document: { rows }, study, axes }: FinishedStudy) {
  const results = resultsOf(rows);
  const units = unitsOf(study, results);
  const swept = sweepKeys(axes).flatMap(keyColumns);
  const ofResult = (list: Column<Result>[]) => ofPart(list, resultOf);
  const frequencies = columns.FREQUENCY_COLUMNS.filter(([heading]) => swept.every(([other]) => other !== heading));
  const most = (list: 'farField' | 'points') => results.reduce((top, result) => Math.max(top, result[list].length), 0);
  const isNarrow = most('farField') + most('points') <= MOST_OUTPUTS_ACROSS;
  const numbered = <Part>(list: 'farField' | 'points', label: string, each: Column<Part>[]) =>
    Array.from({ length: isNarrow ? most(list) : 0 }, (_, i) =>
      ofPart(each, (result: Result) => result[list][i] as Part, `${label} ${i + 1}: `),
    ).flat();

  const leading = [...swept, ...ofResult(frequencies)];
  const trailing: Column<RowResult>[] = [
    ['Converged', (row) => resultOf(row)?.converged ?? false],
    ...ofResult([...columns.VERDICT_COLUMNS.slice(1), ...columns.COST_COLUMNS, columns.TIME_FACTOR]),
    ['Warnings', (row) => resultOf(row)?.warnings.join(' ') || undefined],
    ['Failure', (row) => ('error' in row ? row.error : undefined)],
  ];
  const findings = ofResult([
    ...ofPart(columns.farFieldColumns(units), ({ backscatter }: Result) => backscatter),
    ...columns.POWER_COLUMNS,
    ...numbered<Result['farField'][number]>('farField', 'Direction', [
      ...ofPart(columns.vectorColumns(''), ({ direction }: Result['farField'][number]) => direction),
      ...columns.farFieldColumns(units),
    ]),
    ...numbered('points', 'Point', columns.pointColumns(units)),
  ]);

  type Line = { row: RowResult; output?: columns.Output };
  const ofRow = (list: Column<RowResult>[]) => ofPart(list, ({ row }: Line) => row);
  const ofOutput = ofPart(columns.outputColumns(units), ({ output }: Line) => output);
  // Surface values of every row are the VTK series' business.
  const linesOf = (row: RowResult): Line[] => {
    const outputs = 'result' in row ? columns.outputsOf({ ...row.result, surface: [] }) : [];
    return outputs.length > 0 ? outputs.map((output) => ({ row, output })) : [{ row }];
  };
  const byOutput = (title: string, middle: Column<Line>[], end: Column<RowResult>[], lines: Line[]) =>
    tabulate(title, [...ofRow(leading), ...middle, ...ofOutput, ...ofRow(end)], lines);
  return { isNarrow, leading, findings, trailing, linesOf, byOutput };
}

/** One line for each row of the study; with many directions and points, one for each of them in each row. */
export function studyTable(finished: FinishedStudy): Table {
  const { rows } = finished.document;
  const { isNarrow, leading, findings, trailing, linesOf, byOutput } = layoutOf(finished);
  const name: Column<RowResult> = ['Study', () => finished.name];
  if (isNarrow) return tabulate('Rows', [...leading, ...findings, ...trailing, name, ...UNCERTAINTIES], rows);
  const end = [...ofPart(columns.POWER_COLUMNS, resultOf), ...trailing, name, ...UNCERTAINTIES];
  return byOutput('Rows', [['Output', ({ output }) => output?.kind]], end, rows.flatMap(linesOf));
}

export function studySheets(finished: FinishedStudy): Table[] {
  const { rows } = finished.document;
  const { leading, findings, trailing, linesOf, byOutput } = layoutOf(finished);
  const facts: Column<unknown>[] = [
    ['Name', () => finished.name],
    ['Rows', () => rows.length],
    ...STATES.map((state): Column<unknown> => [`Rows ${state}`, () => countOf(rows, state)]),
    ['Time factor', () => TIME_CONVENTION],
  ];
  const lines = rows.flatMap(linesOf);
  const ofKind = (kind: string) => lines.filter(({ output }) => output?.kind === kind);
  return [
    tabulate('Rows', [...leading, ...findings, ...trailing, ...UNCERTAINTIES], rows),
    ...columns.OUTPUT_SHEETS.map(([kind, title]) => byOutput(title, [], trailing.slice(0, 1), ofKind(kind))),
    summaryOf(facts, finished),
  ].filter((table) => table.rows.length > 0);
}
