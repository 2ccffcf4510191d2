// The table of runs.
import { Encoder } from 'cbor-x/index-no-eval';
import { InputError } from '../../src-core/base/errors';
import type { Result, Solution } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import { backscatterError } from '../../src-core/presentation/uncertainty';
import { storageError } from '../contracts/failure';
import type { HistoryQuery, Run, RunSummary } from '../contracts/records';
import type { Connection } from './sqlite';

/** A deleted run can be restored for this long. */
const UNDO_MILLISECONDS = 86_400_000;

export interface StoredRun {
  run: Run;
  solution: Solution;
}

/** What a run may be reused for. */
export interface Reuse {
  key: string;
  memoryBytes: number;
}

type SummaryRow = Record<'id' | 'name' | 'time' | 'summary', string>;
type Row = SummaryRow & { problem: string; result: string; solution: Uint8Array; memory: number };
type Figures = Omit<RunSummary, 'id' | 'name' | 'time'>;

const cbor = new Encoder({ useRecords: false });
const folded = (text: string) => text.normalize('NFKC').toLowerCase();
const searchText = (name: string, shapes: string[]) => folded([name, ...shapes].join(' '));
const missing = () => new InputError('This run is no longer in the history. Solve its case again.');

export function figuresOf(problem: Case, result: Result): Figures {
  const { frequency, converged, errorEstimate, unknowns, seconds } = result;
  const shapes = problem.bodies.map(({ shape }) => shape.type);
  const targetStrength = result.backscatter?.targetStrength ?? null;
  const echo = result.backscatter && { backscatterError: backscatterError(result) };
  return { shapes, frequency, converged, errorEstimate, unknowns, seconds, targetStrength, ...echo };
}

/** Gives nothing for a row whose content is damaged: SQLite checks its own structure only. */
function readable<T>(read: () => T): T[] {
  try {
    return [read()];
  } catch {
    return [];
  }
}

/** JSON has null for an infinite estimate. */
function parseEstimated<T extends { errorEstimate: number }>(json: string): T {
  const value: T = JSON.parse(json);
  return { ...value, errorEstimate: value.errorEstimate ?? Infinity };
}

const summaryOf = ({ id, name, time, summary }: SummaryRow): RunSummary => ({
  id,
  name,
  time,
  ...parseEstimated<Figures>(summary),
});

const storedOf = (row: Row): StoredRun => ({
  run: { ...summaryOf(row), case: JSON.parse(row.problem), result: parseEstimated(row.result) },
  solution: cbor.decode(row.solution),
});

export async function insertRun(db: Connection, { run, solution }: StoredRun, reuse: Reuse): Promise<void> {
  await db.query(
    `INSERT INTO runs (id, name, time, search, case_key, memory, summary, problem, result, solution)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
    ...[run.id, run.name, run.time, searchText(run.name, run.shapes), reuse.key, reuse.memoryBytes],
    ...[figuresOf(run.case, run.result), run.case, run.result].map((value) => JSON.stringify(value)),
    cbor.encode(solution),
  );
}

/** A run of the same case, by preference under the same name. One that fell short may do better with more memory. */
export async function findRun(db: Connection, reuse: Reuse, name: string | undefined): Promise<StoredRun | undefined> {
  const rows = await db.query<Row>('SELECT * FROM runs WHERE case_key = ? AND deleted IS NULL', reuse.key);
  const usable = rows.flatMap((row) =>
    readable(() => storedOf(row)).filter(({ run }) => run.converged || row.memory >= reuse.memoryBytes),
  );
  usable.sort((a, b) => Number(b.run.converged) - Number(a.run.converged));
  return usable.find(({ run }) => run.case.name === name && run.converged === usable[0].run.converged) ?? usable[0];
}

export async function readRun(db: Connection, id: string): Promise<StoredRun> {
  const [row] = await db.query<Row>('SELECT * FROM runs WHERE id = ?', id);
  if (!row) throw missing();
  const [stored] = readable(() => storedOf(row));
  if (!stored) throw storageError('This run is damaged in the history. Delete it, and solve its case again.');
  return stored;
}

export async function listRuns(db: Connection, query: HistoryQuery): Promise<{ runs: RunSummary[]; total: number }> {
  const words = folded(query.search ?? '').match(/\S+/g) ?? [];
  const matching = `FROM runs WHERE deleted IS NULL
    AND NOT EXISTS (SELECT 1 FROM json_each(?) WHERE instr(runs.search, json_each.value) = 0)`;
  const [{ total }] = await db.query<{ total: number }>(`SELECT count(*) AS total ${matching}`, JSON.stringify(words));
  const rows = await db.query<SummaryRow>(
    `SELECT id, name, time, summary ${matching} ORDER BY time DESC, rowid DESC LIMIT ? OFFSET ?`,
    ...[JSON.stringify(words), query.limit ?? -1, query.offset ?? 0],
  );
  return { runs: rows.flatMap((row) => readable(() => summaryOf(row))), total };
}

async function update(db: Connection, id: string, assignments: string, ...values: (string | null)[]): Promise<void> {
  const changed = await db.query(`UPDATE runs SET ${assignments} WHERE id = ? RETURNING id`, ...values, id);
  if (changed.length === 0) throw missing();
}

export const touchRun = (db: Connection, { id, time }: RunSummary) => update(db, id, 'time = ?', time);

export async function renameRun(db: Connection, id: string, name: string): Promise<void> {
  const { run } = await readRun(db, id);
  await update(db, id, 'name = ?, search = ?', name, searchText(name, run.shapes));
}

export async function deleteRun(db: Connection, id: string): Promise<void> {
  await update(db, id, 'deleted = ?', new Date().toISOString());
  await db.query('DELETE FROM runs WHERE deleted < ?', new Date(Date.now() - UNDO_MILLISECONDS).toISOString());
}

export const restoreRun = (db: Connection, id: string) => update(db, id, 'deleted = ?', null);
