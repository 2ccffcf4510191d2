import { LRUCache } from 'lru-cache';
import { InputError } from '../../src-core/base/errors';
import type { HistoryQuery } from '../contracts/records';
import type { Database } from '../store/database';
import { deleteRun, listRuns, readRun, renameRun, restoreRun, type StoredRun } from '../store/runs';
import type { Connection } from '../store/sqlite';

const RECENT_RUNS_KEPT = 8;

/** Runs as the window sees them. The latest stay in memory, so a result shows even where nothing can be stored. */
export class History {
  private readonly recent = new LRUCache<string, StoredRun>({ max: RECENT_RUNS_KEPT });

  constructor(
    private readonly database: Database | undefined,
    private readonly onChange: () => void,
  ) {}

  add(stored: StoredRun): void {
    this.remember(stored);
    this.onChange();
  }

  async open(id: string): Promise<StoredRun> {
    return this.remember(this.recent.get(id) ?? (await this.use((db) => readRun(db, id))));
  }

  async list(query: HistoryQuery) {
    return this.database ? this.use((db) => listRuns(db, query)) : { runs: [], total: 0 };
  }

  rename(id: string, name: string): Promise<void> {
    return this.change(id, (db) => renameRun(db, id, name));
  }

  delete(id: string): Promise<void> {
    return this.change(id, (db) => deleteRun(db, id));
  }

  restore(id: string): Promise<void> {
    return this.change(id, (db) => restoreRun(db, id));
  }

  private async change(id: string, work: (db: Connection) => Promise<void>): Promise<void> {
    await this.use(work);
    this.recent.delete(id);
    this.onChange();
  }

  private use<T>(work: (db: Connection) => Promise<T>): Promise<T> {
    if (!this.database) throw new InputError('The history is off. Start Ringwave without --no-history to keep runs.');
    return this.database.use(work);
  }

  private remember(stored: StoredRun): StoredRun {
    this.recent.set(stored.run.id, stored);
    return stored;
  }
}
