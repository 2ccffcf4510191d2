import { targetStrengthText } from '../../../src-core/presentation/facts';
import type { HistoryQuery, RunSummary } from '../../contracts/records';
import { listRuns } from '../../store/runs';
import * as format from './format';
import { historyAccess } from './history-access';
import type { Options } from './options';
import { checkOutputs, deliver } from './output';

const LISTED_RUNS = 30;

function localTime(iso: string): string {
  const time = new Date(iso);
  return new Date(time.getTime() - 60_000 * time.getTimezoneOffset()).toISOString().slice(0, 16).replace('T', ' ');
}

function historySummary(runs: RunSummary[], total: number, search?: string): string {
  if (total === 0) return search ? 'No run matches.\n' : 'No runs yet. "ringwave solve CASE" makes one.\n';
  const rows = runs.map((run) => [
    run.id,
    localTime(run.time),
    format.frequency(run.frequency),
    targetStrengthText(run),
    format.error(run.errorEstimate),
    run.converged ? 'yes' : 'NO',
    run.name,
  ]);
  return format.paragraphs(
    format.table([['Id', 'Time', 'Frequency', 'TS (dB)', 'Error', 'Converged', 'Name'], ...rows], 'llrrr'),
    total > runs.length ? [`The latest ${runs.length} of ${format.count(total)}: --limit shows more.`] : [],
  );
}

export async function historyCommand({ search, limit }: HistoryQuery, options: Options): Promise<number> {
  checkOutputs(options, 'history');
  const query = { search, limit: limit ?? (options.json || options.out ? undefined : LISTED_RUNS) };
  const document = (await historyAccess(options).database?.use((db) => listRuns(db, query))) ?? { runs: [], total: 0 };
  const summary = () => historySummary(document.runs, document.total, search);
  return deliver({ kind: 'history', document }, summary, true, options);
}
