// Keeps a study's rows in the history as they end. Rows that end during a write share the next one.
import { setTimeout } from 'node:timers/promises';
import type { Result } from '../../src-core/case/result';
import { messageOf } from '../contracts/failure';
import type { Definition, PlannedRow } from '../contracts/records';
import type { Database } from '../store/database';
import { transaction } from '../store/sqlite';
import { clearRows, writeRows, writeStudy, type Extent } from '../store/studies';
import { readResults, readRunResults, writeAnswers, type Answer } from '../store/study-results';

/** A commit waits for the disk, and takes a core's time from the solvers. */
const REST_MILLISECONDS = 100;
const RETRY_MILLISECONDS = 5000;

/** A row that has ended. */
export type EndedRow = Pick<PlannedRow, 'cell'> & ((Answer & { cached?: true }) | { error: string });

export interface LedgerOptions {
  /** Without one, nothing is read or kept. */
  database?: Database;
  memoryBytes: number;
  /** Hears why the history could not be used. The study goes on, and its rows are written when that is possible again. */
  warn(message: string): void;
  /** Called once the rows are stored, or could not be. */
  onRows?(rows: EndedRow[], extent: Extent): void;
}

export class Ledger {
  private unwritten: EndedRow[] = [];
  private unannounced: EndedRow[] = [];
  /** Keys whose answers came from the table of answers. */
  private readonly stored = new Set<string>();
  private isFirstWrite = true;
  private isDirty = false;
  private retryAt = 0;
  private writing?: Promise<void>;
  private hurry = new AbortController();

  constructor(
    private readonly definition: Definition,
    private extent: Extent,
    private readonly options: LedgerOptions,
  ) {}

  /** The answers that earlier studies and runs have given. */
  async find(keys: string[]): Promise<Map<string, Result>> {
    const { database, memoryBytes, warn } = this.options;
    const found = await database
      ?.use(async (db) => {
        const results = await readResults(db, keys, memoryBytes);
        for (const key of results.keys()) this.stored.add(key);
        const others = keys.filter((key) => !results.has(key));
        for (const { key, result } of await readRunResults(db, others, memoryBytes)) results.set(key, result);
        return results;
      })
      .catch((error) => warn(`${messageOf(error)} Until then, rows are not kept.`));
    return found ?? new Map();
  }

  add(rows: EndedRow[], extent = this.extent): void {
    for (const row of rows) this.unannounced.push(row);
    this.extent = extent;
    this.isDirty = true;
    this.writing ??= this.keepWriting();
  }

  /** Writes all that is left. */
  async settle(): Promise<void> {
    this.hurry.abort();
    await this.writing;
    if (this.retryAt > 0) await this.write();
    this.hurry = new AbortController();
  }

  private async keepWriting(): Promise<void> {
    while (this.isDirty) {
      const [rows, extent] = [this.unannounced, this.extent];
      [this.unannounced, this.isDirty] = [[], false];
      if (this.options.database) this.unwritten = this.unwritten.concat(rows);
      if (Date.now() >= this.retryAt) await this.write();
      this.options.onRows?.(rows, extent);
      await setTimeout(REST_MILLISECONDS, undefined, { signal: this.hurry.signal }).catch(() => undefined);
    }
    this.writing = undefined;
  }

  private async write(): Promise<void> {
    const { definition, extent, unwritten: rows } = this;
    const { database, memoryBytes, warn } = this.options;
    const answers = rows.flatMap((row) => ('result' in row && !this.stored.has(row.key) ? [row] : []));
    try {
      await database?.use((db) =>
        transaction(db, async () => {
          // The rows of an earlier attempt may be of another solver, or of a shape file since changed.
          if (this.isFirstWrite) await clearRows(db, definition.id);
          await writeStudy(db, definition, extent);
          await writeAnswers(db, answers, memoryBytes);
          await writeRows(db, definition.id, rows);
        }),
      );
      [this.unwritten, this.isFirstWrite, this.retryAt] = [[], false, 0];
    } catch (error) {
      warn(`${messageOf(error)} Until then, rows are not kept.`);
      this.retryAt = Date.now() + RETRY_MILLISECONDS;
      // Fields are large, and can be had again.
      for (const answer of answers) delete answer.solution;
    }
  }
}
