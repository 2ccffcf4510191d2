// One run, from the history if it is there and otherwise from the solver. Shared by the app and the command line.
import { randomBytes } from 'node:crypto';
import type { Case } from '../../src-core/case/schema';
import { messageOf } from '../contracts/failure';
import type { TaskOutput } from '../contracts/messages';
import { runName } from '../contracts/records';
import type { SolveRequest } from '../contracts/tasks';
import { caseKey } from '../store/case-key';
import type { Database } from '../store/database';
import { readRules, writeRules } from '../store/rules';
import { figuresOf, findRun, insertRun, touchRun, type StoredRun } from '../store/runs';
import { transaction, type Connection } from '../store/sqlite';
import { readField } from '../store/study-results';

export interface RunSettings {
  /** Without one, nothing is read or kept. */
  database?: Database;
  memoryBytes: number;
  symmetry: boolean;
  /** Hears why the history could not be used; the run goes on without it. */
  warn(message: string): void;
  fingerprint?: string;
}

export async function runCase(
  problem: Case,
  solve: (request: SolveRequest) => Promise<TaskOutput<'solve'>>,
  settings: RunSettings,
): Promise<StoredRun & { cached: boolean }> {
  const { memoryBytes, symmetry, warn } = settings;
  const reuse = { key: caseKey(problem, settings), memoryBytes };
  let { database } = settings;
  const withHistory = <T>(work: (db: Connection) => Promise<T>) =>
    database?.use(work).catch((error) => {
      database = undefined;
      warn(`${messageOf(error)} Until then, runs are not kept.`);
      return undefined;
    });

  const found = await withHistory((db) => findRun(db, reuse, problem.name));
  if (found && found.run.case.name === problem.name) {
    const run = { ...found.run, case: problem, time: new Date().toISOString() };
    await withHistory((db) => touchRun(db, run));
    return { run, solution: found.solution, cached: true };
  }

  const known = found
    ? { result: found.run.result, solution: found.solution }
    : await withHistory((db) => readField(db, reuse.key, memoryBytes));
  const { result, solution, rules } = known
    ? { ...known, rules: [] }
    : await solve({ problem, symmetry, rules: (await withHistory(readRules)) ?? [] });
  const identity = { id: randomBytes(6).toString('hex'), name: runName(problem), time: new Date().toISOString() };
  const stored = { run: { ...identity, ...figuresOf(problem, result), case: problem, result }, solution };
  await withHistory((db) =>
    transaction(db, async () => {
      await insertRun(db, stored, reuse);
      await writeRules(db, rules);
    }),
  );
  return { ...stored, cached: known !== undefined };
}
