// The tables of studies and of their rows that have ended.
import { InputError } from '../../src-core/base/errors';
import { storageError } from '../contracts/failure';
import type { Definition, PlannedRow } from '../contracts/records';
import type { StudyPoint, StudyRecord } from '../contracts/study-api';
import type { Connection } from './sqlite';
import { insertMany } from './study-results';

/** A deleted study can be restored for this long. */
const UNDO_MILLISECONDS = 86_400_000;

/** How far the sweep reaches: adaptive sampling adds to it as it goes. */
export interface Extent {
  added: number[];
  rows: number;
  /** Whether no more values will be added. */
  settled: boolean;
}

const missing = () => new InputError('This study is no longer in the history. Run it again.');

/** Enters a study, or moves it to the top of the list. */
export async function writeStudy(db: Connection, definition: Definition, extent: Extent): Promise<void> {
  const { id, name, study } = definition;
  await insertMany(db, 'studies (id, name, time, keys, rows, settled, added, definition)', [
    [
      ...[id, name, new Date().toISOString(), JSON.stringify(Object.keys(study.sweep))],
      ...[extent.rows, Number(extent.settled), JSON.stringify(extent.added), JSON.stringify(definition)],
    ],
  ]);
}

/** Enters a study that is yet to run. One that is there already keeps its rows. */
export async function enterStudy(db: Connection, definition: Definition, rows: number): Promise<void> {
  const known = await db.query('UPDATE studies SET deleted = NULL WHERE id = ? RETURNING id', definition.id);
  if (known.length === 0) await writeStudy(db, definition, { added: [], rows, settled: false });
}

export async function clearRows(db: Connection, id: string): Promise<void> {
  await db.query('DELETE FROM study_rows WHERE study = ?', id);
}

export const writeRows = (db: Connection, id: string, rows: PlannedRow[]): Promise<void> =>
  insertMany(
    db,
    'study_rows (study, cell, case_key, error)',
    rows.map((row) => [id, JSON.stringify(row.cell), ...('key' in row ? [row.key, null] : [null, row.error])]),
  );

/** Newest first. */
export async function listStudies(db: Connection): Promise<StudyRecord[]> {
  const rows = await db.query<Omit<StudyRecord, 'keys' | 'settled'> & { keys: string; settled: number }>(
    `SELECT id, name, time, keys, rows, settled, count(cell) AS ended, count(error) AS failed,
       count(nullif(converged, 1)) AS unconverged
     FROM studies LEFT JOIN study_rows ON study = id LEFT JOIN study_results USING (case_key)
     WHERE deleted IS NULL AND json_valid(keys) GROUP BY id ORDER BY time DESC`,
  );
  return rows.map((row) => ({ ...row, keys: JSON.parse(row.keys), settled: Boolean(row.settled) }));
}

function parsed<T>(json: string): T {
  try {
    return JSON.parse(json);
  } catch {
    throw storageError('This study is damaged in the history. Delete it, and run it again.');
  }
}

export async function readStudy(db: Connection, id: string): Promise<{ definition: Definition; added: number[] }> {
  const [row] = await db.query<Record<string, string>>('SELECT definition, added FROM studies WHERE id = ?', id);
  if (!row) throw missing();
  return { definition: parsed(row.definition), added: parsed(row.added) };
}

export async function readRows(db: Connection, id: string): Promise<PlannedRow[]> {
  const rows = await db.query<{ cell: string; key: string | null; error: string }>(
    'SELECT cell, case_key AS key, error FROM study_rows WHERE study = ?',
    id,
  );
  return rows.map(({ cell, key, error }) => ({ cell: parsed(cell), ...(key === null ? { error } : { key }) }));
}

/** As one text, which crosses from SQLite many times faster than as many rows. */
export async function readPoints(db: Connection, id: string): Promise<StudyPoint[]> {
  const [{ points }] = await db.query<{ points: string | null }>(
    `SELECT group_concat('{"cell":' || cell || iif(error IS NULL,
       ',"converged":' || iif(converged, 'true', 'false') || ',"figures":' || figures,
       ',"error":' || json_quote(error)) || '}') AS points
     FROM study_rows LEFT JOIN study_results USING (case_key) WHERE study = ?`,
    id,
  );
  return parsed(`[${points ?? ''}]`);
}

async function markDeleted(db: Connection, id: string, time: string | null): Promise<void> {
  if ((await db.query('UPDATE studies SET deleted = ? WHERE id = ? RETURNING id', time, id)).length === 0)
    throw missing();
}

/** Also frees the room of studies deleted earlier, and of answers that no study has. */
export async function deleteStudy(db: Connection, id: string): Promise<void> {
  await markDeleted(db, id, new Date().toISOString());
  await db.query('DELETE FROM studies WHERE deleted < ?', new Date(Date.now() - UNDO_MILLISECONDS).toISOString());
  await db.execute(
    `DELETE FROM study_rows WHERE study NOT IN (SELECT id FROM studies);
     DELETE FROM study_results WHERE case_key NOT IN (SELECT case_key FROM study_rows WHERE case_key IS NOT NULL);
     DELETE FROM study_fields WHERE case_key NOT IN (SELECT case_key FROM study_results)`,
  );
}

export const restoreStudy = (db: Connection, id: string) => markDeleted(db, id, null);
