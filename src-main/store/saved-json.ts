import { mkdir, readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { takeTurns } from '../platform/turns';
import { writeWhole } from '../platform/write-whole';

/** A small value kept in the data folder. It is a plain file, so that it outlives any trouble with the history. */
export class SavedJson {
  private readonly inTurn = takeTurns();

  constructor(private readonly path: string) {}

  /** null when there is none, or it cannot be read. */
  read(): Promise<unknown> {
    return this.inTurn(async () => JSON.parse(await readFile(this.path, 'utf8'))).catch(() => null);
  }

  write(value: unknown): Promise<void> {
    return this.inTurn(async () => {
      // Should this fail, so will the write, with a better message.
      await mkdir(dirname(this.path), { recursive: true }).catch(() => undefined);
      await writeWhole(this.path, JSON.stringify(value ?? null));
    });
  }

  /** Resolves once the writes asked for so far have ended. */
  settled(): Promise<void> {
    return this.inTurn(async () => undefined);
  }
}
