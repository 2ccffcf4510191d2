import type { RefinementStep, Result } from '../../../src-core/case/result';
import type { SolvedRun } from '../../contracts/report';
import { unitsOf } from '../../../src-core/presentation/units';
import * as columns from './columns';
import { ofPart, tabulate, type Column, type Table } from './table';

/** One row for each value, and on every row what holds for the whole run: the table stays true when it is filtered. */
export function runTable({ name, problem, document: result }: SolvedRun): Table {
  const outputs = columns.outputsOf(result);
  type Row = columns.Output | undefined;
  const ofRun = (list: Column<Result>[]) => ofPart<Row, Result>(list, () => result);
  const all: Column<Row>[] = [
    ['Name', () => name],
    ...ofRun(columns.FREQUENCY_COLUMNS),
    ['Output', (output) => output?.kind],
    ...ofPart(columns.outputColumns(unitsOf(problem, [result])), (output: Row) => output),
    ...ofRun([...columns.POWER_COLUMNS, ...columns.VERDICT_COLUMNS, columns.TIME_FACTOR]),
    ['Warnings', () => result.warnings.join(' ') || undefined],
    ...ofRun(columns.UNCERTAINTY_COLUMNS),
  ];
  return tabulate('Run', all, outputs.length > 0 ? outputs : [undefined]);
}

const REFINEMENT_COLUMNS: Column<RefinementStep>[] = [
  ['Panels', ({ panels }) => panels],
  ['Most points on a ring', ({ ringPoints }) => ringPoints],
  ['Error estimate (relative)', ({ errorEstimate }) => errorEstimate],
  ['Iterations', ({ residuals }) => residuals.length],
  ...columns.COST_COLUMNS,
];

/** One item as a list of quantities and values. */
export function summaryOf<Item>(list: Column<Item>[], item: Item): Table {
  const { headings, rows } = tabulate('', list, [item]);
  return { title: 'Summary', headings: ['Quantity', 'Value'], rows: headings.map((name, i) => [name, rows[0][i]]) };
}

export function runSheets({ name, problem, document: result }: SolvedRun): Table[] {
  const units = unitsOf(problem, [result]);
  const outputs = columns.outputsOf(result);
  const facts: Column<Result>[] = [
    ['Name', () => name],
    ...columns.VERDICT_COLUMNS,
    ...columns.FREQUENCY_COLUMNS,
    ...ofPart(columns.farFieldColumns(units), ({ backscatter }: Result) => backscatter, 'Backscatter: '),
    ...columns.POWER_COLUMNS,
    ...columns.COST_COLUMNS,
    ...result.warnings.map((warning): Column<Result> => ['Warning', () => warning]),
    columns.TIME_FACTOR,
    ...columns.UNCERTAINTY_COLUMNS,
  ];
  const bodies: Column<Result['bodies'][number]>[] = [
    ['Body', (body) => body.name],
    ['Volume (m³)', ({ volume }) => volume],
    ['Area (m²)', ({ area }) => area],
    ['Size (wavelengths)', ({ wavelengths }) => wavelengths],
    ['Absorption coefficient', ({ absorptionCoefficient }) => absorptionCoefficient],
    ['Distance from its data (m)', (body) => result.shapes?.find((shape) => shape.name === body.name)?.fitError],
  ];
  const ofKind = (kind: string) => outputs.filter((output) => output.kind === kind);
  return [
    summaryOf(facts, result),
    ...columns.OUTPUT_SHEETS.map(([kind, title]) => tabulate(title, columns.outputColumns(units), ofKind(kind))),
    tabulate('Bodies', bodies, result.bodies),
    tabulate('Refinement', REFINEMENT_COLUMNS, result.refinement),
  ].filter(({ rows }) => rows.length > 0);
}
