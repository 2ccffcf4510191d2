// Answers to the rows of studies, by the key of their case, so that every study that has a row shares its answer.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { Encoder } from 'cbor-x/index-no-eval';
import { figuresOfResult } from '../../src-core/presentation/figures';
import type { Result, Solution } from '../../src-core/case/result';
import type { Connection, Parameter } from './sqlite';

/** Fields are kept up to this size in all; the oldest go first, and are solved again if they are wanted. */
const FIELD_BYTES = 2 ** 28;
const ROWS_A_STATEMENT = 500;

export interface Answer {
  key: string;
  result: Result;
  solution?: Solution;
}

const cbor = new Encoder({ useRecords: false });

/** @param into what follows INSERT OR REPLACE INTO */
export async function insertMany(db: Connection, into: string, rows: Parameter[][]): Promise<void> {
  for (let start = 0; start < rows.length; start += ROWS_A_STATEMENT) {
    const some = rows.slice(start, start + ROWS_A_STATEMENT);
    const marks = some.map((row) => `(${row.map(() => '?').join()})`).join();
    await db.query(`INSERT OR REPLACE INTO ${into} VALUES ${marks}`, ...some.flat());
  }
}

/** Nothing, if it is damaged: the row is then solved again. */
function unpacked<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export async function writeAnswers(db: Connection, answers: Answer[], memoryBytes: number): Promise<void> {
  await insertMany(
    db,
    'study_results (case_key, converged, memory, figures, result)',
    answers.map(({ key, result }) => [
      ...[key, Number(result.converged), memoryBytes],
      ...[JSON.stringify(figuresOfResult(result)), deflateRawSync(JSON.stringify(result))],
    ]),
  );
  const keys = JSON.stringify(answers.map(({ key }) => key));
  await db.query('DELETE FROM study_fields WHERE case_key IN (SELECT value FROM json_each(?))', keys);
  const fields = answers.flatMap(({ key, solution }) =>
    solution ? [[key, new Uint8Array(cbor.encode(solution))]] : [],
  );
  if (fields.length === 0) return;
  await insertMany(db, 'study_fields (case_key, solution)', fields);
  await db.query(
    `DELETE FROM study_fields WHERE rowid IN (SELECT rowid FROM
       (SELECT rowid, sum(length(solution)) OVER (ORDER BY rowid DESC) AS bytes FROM study_fields) WHERE bytes > ?)`,
    FIELD_BYTES,
  );
}

/** One that fell short counts only if it had as much memory as there is now. */
const USABLE = 'case_key IN (SELECT value FROM json_each(?)) AND (converged OR memory >= ?)';

export async function readResults(db: Connection, keys: string[], memoryBytes = 0): Promise<Map<string, Result>> {
  const rows = await db.query<{ key: string; result: Uint8Array }>(
    `SELECT case_key AS key, result FROM study_results WHERE ${USABLE}`,
    ...[JSON.stringify(keys), memoryBytes],
  );
  return new Map(
    rows.flatMap(({ key, result: packed }) => {
      const result = unpacked<Result>(() => JSON.parse(inflateRawSync(packed).toString()));
      return result ? [[key, result]] : [];
    }),
  );
}

/** Answers that single runs have given. */
export async function readRunResults(db: Connection, keys: string[], memoryBytes: number): Promise<Answer[]> {
  const rows = await db.query<{ key: string; result: string }>(
    `SELECT case_key AS key, result FROM runs WHERE deleted IS NULL AND case_key IN (SELECT value FROM json_each(?))
     AND CASE WHEN json_valid(result) THEN result ->> 'converged' OR memory >= ? END`,
    ...[JSON.stringify(keys), memoryBytes],
  );
  return rows.map(({ key, result }) => ({ key, result: JSON.parse(result) }));
}

/** A row's answer with its field, if that was kept. */
export async function readField(db: Connection, key: string, memoryBytes = 0): Promise<Required<Answer> | undefined> {
  const [row] = await db.query<{ solution: Uint8Array }>('SELECT solution FROM study_fields WHERE case_key = ?', key);
  if (!row) return undefined;
  const result = (await readResults(db, [key], memoryBytes)).get(key);
  const solution = unpacked<Solution>(() => cbor.decode(row.solution));
  return result && solution && { key, result, solution };
}
