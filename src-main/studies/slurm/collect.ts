import { studyAxes } from '../../../src-core/case/study';
import { isChecked } from '../../contracts/records';
import { Ledger, type EndedRow, type LedgerOptions } from '../ledger';
import type { Manifest } from './bundle';
import { readLines } from './results';

/** The bundle's rows that have ended. They enter the history, where the app shows them and later studies find them. */
export async function collectRows(
  folder: string,
  { definition, rows }: Manifest,
  history: Pick<LedgerOptions, 'database' | 'warn'>,
): Promise<EndedRow[]> {
  const lines = await readLines(folder);
  let memoryBytes = Infinity;
  const ended = rows.flatMap((row): EndedRow[] => {
    if (!isChecked(row)) return [row];
    const line = lines.get(row.key);
    if (!line) return [];
    if ('error' in line) return [{ cell: row.cell, error: line.error }];
    memoryBytes = Math.min(memoryBytes, line.memoryBytes);
    return [{ ...row, result: line.result, ...(line.cached && { cached: line.cached }) }];
  });
  const settled = !studyAxes(definition.study).some(({ adaptive }) => adaptive);
  const ledger = new Ledger(definition, { added: [], rows: rows.length, settled }, { ...history, memoryBytes });
  ledger.add(ended);
  await ledger.settle();
  return ended;
}
