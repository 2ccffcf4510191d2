import { dirname } from 'node:path';
import type { Result } from '../../src-core/case/result';
import { expandStudy, type RowResult } from '../../src-core/case/study';
import { TIME_CONVENTION } from '../../src-core/case/values';
import { parseJsonFile, readInputFile } from '../files/case-file';
import { resolveShapeFiles } from '../files/shapes/resolve';
import { describeValues, runStudy } from '../service/study';
import * as format from './format';
import type { Options } from './options';
import { checkOutputs, deliver } from './output';
import { createRunner } from './runs';
import { tell } from './terminal';

/** Those that some row has are shown. */
const FIGURES: [heading: string, read: (result: Result) => number | null | undefined][] = [
  ['TS (dB re 1 m²)', ({ backscatter }) => backscatter?.targetStrength],
  ['Power (dB re 1 pW)', ({ radiation }) => radiation?.powerLevel],
  ['Direction 1 (dB)', ({ farField, backscatter }) => (backscatter ? undefined : farField[0]?.targetStrength)],
  ['Point 1 (dB)', ({ points }) => points[0]?.level],
];

const isMet = (row: RowResult) => 'result' in row && row.result.converged;

function stateOf(row: RowResult): string {
  if ('error' in row) return `FAILED: ${row.error}`;
  return (row.result.converged ? 'converged' : 'NOT CONVERGED') + (row.cached ? ', from the history' : '');
}

function studySummary(name: string, rows: RowResult[]): string {
  const results = rows.flatMap((row) => ('result' in row ? [row.result] : []));
  const figures = FIGURES.filter(([, read]) => results.some((result) => typeof read(result) === 'number'));
  const heading = [...Object.keys(rows[0].values), ...figures.map(([title]) => title), 'Error', 'Unknowns'];
  const cells = (row: RowResult) => {
    const values = Object.values(row.values).map((value) => JSON.stringify(value));
    if ('error' in row) return [...heading.map((_, column) => values[column] ?? format.NONE), stateOf(row)];
    const { result } = row;
    const levels = figures.map(([, read]) => format.decibels(read(result)));
    return [...values, ...levels, format.error(result.errorEstimate), format.count(result.unknowns), stateOf(row)];
  };
  return format.paragraphs(
    [name],
    format.table([heading, ...rows.map(cells)], 'r'.repeat(heading.length)),
    [`${rows.filter(isMet).length} of ${rows.length} rows converged. Time factor ${TIME_CONVENTION}.`],
    [...new Set(results.flatMap(({ warnings }) => warnings))].map((warning) => `Warning: ${warning}`),
  );
}

export async function studyCommand(path: string, options: Options): Promise<number> {
  checkOutputs(options, 'study', path);
  const rows = expandStudy(parseJsonFile(path, readInputFile(path)));
  const runner = createRunner(options);
  const label = (index: number) => `[${index + 1}/${rows.length}] `;
  const { name, document } = await runStudy(rows, {
    parse: (input) => resolveShapeFiles(input, dirname(path)),
    async run(problem, index) {
      const { run, cached } = await runner(problem, label(index));
      return { result: run.result, cached };
    },
    onRow: (row, index) => tell(`${label(index)}${describeValues(row.values)}: ${stateOf(row)}`),
  });
  const summary = () => studySummary(name, document.rows);
  return deliver({ kind: 'study', document, name }, summary, document.rows.every(isMet), options);
}
