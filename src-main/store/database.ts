// The history's file: its version, and what happens when it is damaged.
import { existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src-core/base/errors';
import { FailureError, messageOf, storageError } from '../contracts/failure';
import { takeTurns } from '../platform/turns';
import { MIGRATIONS } from './migrations';
import { connect, isDamage, transaction, type Connection } from './sqlite';

type Work<T> = (connection: Connection) => Promise<T>;

const identity = (path: string) => statSync(path, { throwIfNoEntry: false })?.ino;

/**
 * Opens the file afresh for each piece of work, so another process may migrate it or set it aside in between.
 * It keeps SQLite's rollback journal: unlike the write-ahead log, that works in a home folder on a network drive.
 */
export class Database {
  readonly path: string;
  private readonly inTurn = takeTurns();

  constructor(
    private readonly folder: string,
    private readonly tell: (message: string) => void,
    private readonly migrations = MIGRATIONS,
  ) {
    this.path = join(folder, 'history.sqlite');
  }

  /** Whatever goes wrong with the disk or the file comes out as a `storage` failure. */
  use<T>(work: Work<T>): Promise<T> {
    return this.inTurn(() => this.useOrReplace(work)).catch((error) => {
      if (error instanceof FailureError || error instanceof InputError) throw error;
      const cure = /BUSY/.test(messageOf(error))
        ? ' Close the program that holds it.'
        : error.code
          ? ' Set RINGWAVE_HOME to a folder that can be written to and has room.'
          : '';
      throw storageError(`The history ${this.path} cannot be used: ${messageOf(error)}.${cure}`);
    });
  }

  private async useOrReplace<T>(work: Work<T>): Promise<T> {
    mkdirSync(this.folder, { recursive: true });
    const opened = identity(this.path);
    try {
      return await this.withConnection(work);
    } catch (error) {
      if (!isDamage(error)) throw error;
      // Another process may have met the same damage, and put a new file here already.
      if (opened !== undefined && identity(this.path) === opened) this.setAside();
      return this.withConnection(work);
    }
  }

  private async withConnection<T>(work: Work<T>): Promise<T> {
    const connection = await connect(this.path);
    try {
      if ((await this.version(connection)) < this.migrations.length) await this.migrate(connection);
      return await work(connection);
    } finally {
      await connection.close();
    }
  }

  private async version(connection: Connection): Promise<number> {
    const [{ user_version: version }] = await connection.query<{ user_version: number }>('PRAGMA user_version');
    if (version <= this.migrations.length) return version;
    throw storageError(
      `The history ${this.path} was written by a later version of Ringwave, and is left untouched. Update Ringwave, or set RINGWAVE_HOME to another folder.`,
    );
  }

  private async migrate(connection: Connection): Promise<void> {
    // Lets the file shrink when runs are deleted. It takes effect only before the first table is made.
    await connection.execute('PRAGMA auto_vacuum = FULL');
    return transaction(connection, async () => {
      // Read again under the lock: another process may have been first.
      for (const step of this.migrations.slice(await this.version(connection))) await connection.execute(step);
      await connection.execute(`PRAGMA user_version = ${this.migrations.length}`);
    });
  }

  private setAside(): void {
    const time = new Date().toISOString().replace(/\D/g, '');
    const aside = join(this.folder, `history-damaged-${time}-${process.pid}.sqlite`);
    for (const suffix of ['-journal', '']) {
      if (existsSync(this.path + suffix)) renameSync(this.path + suffix, aside + suffix);
    }
    this.tell(`The history was damaged. It has been set aside as ${aside}, and a new one begun.`);
  }
}
