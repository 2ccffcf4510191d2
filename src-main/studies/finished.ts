import { LIMITS } from '../../src-core/base/limits';
import type { Result, Solution } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import {
  cellAt,
  cellsOf,
  studyAxes,
  valuesAt,
  type Cell,
  type RowResult,
  type StudyAxis,
} from '../../src-core/case/study';
import { runName, isChecked, type Definition } from '../contracts/records';
import { UNSOLVED, type FinishedStudy } from '../contracts/report';
import { firstCase } from '../formats/study-file';
import { caseKey } from '../store/case-key';
import type { Database } from '../store/database';
import { readRows, readStudy } from '../store/studies';
import { readField, readResults } from '../store/study-results';
import type { EndedRow } from './ledger';
import { caseAt } from './plan';

export interface FieldSource {
  database?: Database;
  solve(problem: Case, symmetry: boolean): Promise<{ result: Result; solution: Solution }>;
}

export const describeValues = (values: RowResult['values']): string =>
  Object.entries(values)
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
    .join(', ');

/** A row's case, named after its values. */
export async function namedCase(definition: Definition, axes: StudyAxis[], cell: Cell): Promise<Case> {
  const problem = await caseAt(definition, axes, cell);
  const places = axes.map(({ label, unit, marks, adaptive }, axis) => {
    const mark = adaptive ? cell[axis] : marks[cell[axis]];
    const text = typeof mark === 'string' ? mark : JSON.stringify(mark);
    return `${label.toLowerCase()} ${text}${unit === '°' ? '' : ' '}${unit}`.trim();
  });
  return { ...problem, name: `${runName(problem)} (${places.join(', ')})`.slice(0, LIMITS.nameLength) };
}

export function rowResult(axes: StudyAxis[], row: EndedRow): RowResult {
  const values = valuesAt(axes, row.cell);
  if ('error' in row) return { values, error: row.error };
  return { values, result: row.result, ...(row.cached && { cached: row.cached }) };
}

/** @param problem the first valid row's, where the shape files may be out of reach */
export async function finishStudy(
  definition: Definition,
  axes: StudyAxis[],
  ended: EndedRow[],
  { database, solve }: FieldSource,
  problem?: Case,
): Promise<FinishedStudy> {
  const byCell = new Map(ended.map((row) => [String(row.cell), row]));
  const rows = cellsOf(axes).map((cell) => rowResult(axes, byCell.get(String(cell)) ?? { cell, error: UNSOLVED }));
  return {
    name: definition.name,
    study: definition.study,
    problem: problem ?? (await firstCase(definition)),
    axes,
    document: { rows },
    async solved(row) {
      const own = await namedCase(definition, axes, cellAt(axes, row));
      const kept = await database?.use((db) => readField(db, caseKey(own, definition))).catch(() => undefined);
      const { result, solution } = kept ?? (await solve(own, definition.symmetry));
      return { problem: own, result, solution };
    },
  };
}

/** A study from the history, as far as it has come. */
export async function storedStudy(id: string, database: Database, solve: FieldSource['solve']): Promise<FinishedStudy> {
  const { definition, added, rows, results } = await database.use(async (db) => {
    const [study, rows] = [await readStudy(db, id), await readRows(db, id)];
    const keys = rows.filter(isChecked).map(({ key }) => key);
    return { ...study, rows, results: await readResults(db, keys) };
  });
  const ended = rows.flatMap((row): EndedRow[] => {
    if (!isChecked(row)) return [row];
    const result = results.get(row.key);
    return result ? [{ ...row, result }] : [];
  });
  return finishStudy(definition, studyAxes(definition.study, added), ended, { database, solve });
}
