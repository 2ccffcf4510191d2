import { dirname, resolve } from 'node:path';
import type { Case } from '../../../src-core/case/schema';
import { studyAxes, type StudyAxis } from '../../../src-core/case/study';
import type { Definition } from '../../contracts/records';
import { parseJsonFile } from '../../formats/case-file';
import { readInputFile } from '../../formats/input-file';
import { budgetOf } from '../../solver/budget';
import { launchNodeChild } from '../../solver/node-launch';
import { describeValues, finishStudy, rowResult } from '../../studies/finished';
import type { EndedRow } from '../../studies/ledger';
import { defineStudy } from '../../studies/plan';
import { runStudy } from '../../studies/run';
import { count } from './format';
import { historyAccess, type HistoryAccess } from './history-access';
import type { Options } from './options';
import { checkOutputs, deliver } from './output';
import { isMet, stateOf, studySummary, warningsOf } from './study-summary';
import { localTasks } from './tasks';
import { showProgress, tell } from './terminal';

/** A longer study reports about this many of its rows as they end, and all that go wrong. */
const TOLD_ROWS = 400;

export const readStudyFile = (path: string, { symmetry }: Options): Promise<Definition> =>
  defineStudy(parseJsonFile(path, readInputFile(path)), symmetry, resolve(dirname(path)));

/** Prints and exports a study's rows, and resolves to the exit status. */
export async function deliverStudy(
  { definition, axes, rows, problem }: { definition: Definition; axes: StudyAxis[]; rows: EndedRow[]; problem?: Case },
  { database }: HistoryAccess,
  options: Options,
): Promise<number> {
  const solve = async (own: Case, symmetry: boolean) =>
    (await localTasks(options)).solve({ problem: own, symmetry, rules: [] }, showProgress());
  const finished = await finishStudy(definition, axes, rows, { database, solve }, problem);
  // A script takes the document, but its user must still hear these.
  if (options.json) warningsOf(finished.document.rows).forEach((line) => tell(line));
  const summary = () => studySummary(finished);
  return deliver({ kind: 'study', ...finished }, summary, finished.document.rows.every(isMet), options);
}

export async function studyCommand(path: string, options: Options): Promise<number> {
  checkOutputs(options, 'study', path);
  const definition = await readStudyFile(path, options);
  const history = historyAccess(options);
  const given = studyAxes(definition.study);
  const rows: EndedRow[] = [];
  const axes = await runStudy(definition, {
    ...history,
    launch: launchNodeChild,
    budget: budgetOf(options),
    onProgress: showProgress(),
    onRows(ended, extent) {
      const known = ended.filter((row) => 'cached' in row).length;
      if (known > 0) tell(`${count(known)} of ${count(extent.rows)} rows are in the history.`);
      for (const each of ended) {
        const row = rowResult(given, each);
        rows.push({ ...each, ...('result' in each && { solution: undefined }) });
        const isDue = !('cached' in row) && rows.length % Math.ceil(extent.rows / TOLD_ROWS) === 0;
        if (isDue || !isMet(row))
          tell(`[${rows.length}/${extent.rows}] ${describeValues(row.values)}: ${stateOf(row)}`);
      }
    },
  });
  return deliverStudy({ definition, axes, rows }, history, options);
}
