import { LIMITS } from '../../src-core/case/limits';
import type { Result } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import type { RowResult, StudyResult, StudyRow } from '../../src-core/case/study';
import { messageOf } from './failure';
import { runName } from './runner';

export interface StudySteps {
  /** Checks a row's case. */
  parse(input: unknown): Case | Promise<Case>;
  run(problem: Case, index: number): Promise<{ result: Result; cached: boolean }>;
  onRow?(row: RowResult, index: number): void;
}

export const describeValues = (values: StudyRow['values']): string =>
  Object.entries(values)
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
    .join(', ');

/** The study's name. If no row makes a case, the fault lies in the file and not in a value, and it is refused. */
async function nameOf(rows: StudyRow[], parse: StudySteps['parse']): Promise<string> {
  let refusal: unknown;
  for (const { input } of rows) {
    try {
      return runName(await parse(input));
    } catch (error) {
      refusal ??= error;
    }
  }
  throw refusal;
}

/** Runs the rows in order. A row that fails is recorded, and the study goes on. */
export async function runStudy(rows: StudyRow[], steps: StudySteps): Promise<{ name: string; document: StudyResult }> {
  const name = await nameOf(rows, steps.parse);

  async function runRow({ values, input }: StudyRow, index: number): Promise<RowResult> {
    try {
      const problem = await steps.parse(input);
      const named = { ...problem, name: `${runName(problem)} (${describeValues(values)})`.slice(0, LIMITS.nameLength) };
      const { result, cached } = await steps.run(named, index);
      return { values, result, ...(cached && { cached }) };
    } catch (error) {
      return { values, error: messageOf(error) };
    }
  }

  const results: RowResult[] = [];
  for (const [index, row] of rows.entries()) {
    results.push(await runRow(row, index));
    steps.onRow?.(results[index], index);
  }
  return { name, document: { rows: results } };
}
