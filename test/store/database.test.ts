import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Database } from '../../src-main/store/database';
import { transaction } from '../../src-main/store/sqlite';
import { scratchFolder } from '../support/hosts';

const FIRST = ['CREATE TABLE notes (text TEXT)'];
const SECOND = [...FIRST, 'ALTER TABLE notes ADD COLUMN stars INTEGER DEFAULT 3'];

function open(folder, migrations = FIRST) {
  const told = [];
  const database = new Database(folder, (message) => told.push(message), migrations);
  const query = (sql, ...parameters) => database.use((db) => db.query(sql, ...parameters));
  return { database, told, query, notes: () => query('SELECT * FROM notes') };
}

async function withNote() {
  const folder = scratchFolder();
  const first = open(folder);
  await first.query('INSERT INTO notes VALUES (?)', 'kept');
  return { folder, ...first };
}

describe('Database', () => {
  it('migrates an earlier version and keeps its rows', async () => {
    const later = open((await withNote()).folder, SECOND);
    expect(await later.notes()).toEqual([{ text: 'kept', stars: 3 }]);
    expect(await later.query('PRAGMA user_version')).toEqual([{ user_version: 2 }]);
  });

  it('rolls back a migration that fails halfway', async () => {
    const { folder, notes } = await withNote();
    await expect(open(folder, [...SECOND, 'NONSENSE']).notes()).rejects.toThrow('cannot be used');
    expect(await notes()).toEqual([{ text: 'kept' }]);
  });

  it('leaves a later version untouched', async () => {
    const { folder, database, query } = await withNote();
    await open(folder, SECOND).notes();
    const before = readFileSync(database.path);
    await expect(query('DELETE FROM notes')).rejects.toThrow('later version of Ringwave');
    expect(readFileSync(database.path).equals(before)).toBe(true);
    expect(readdirSync(folder)).toEqual(['history.sqlite']);
  });

  it.each([
    ['is no database', () => Buffer.from('some text '.repeat(500))],
    ['is cut off', (bytes) => bytes.subarray(0, 2000)],
    ['has a spoilt page', (bytes) => bytes.fill(0xab, 4096)],
    ['has other tables', (bytes) => Buffer.from(bytes.toString('latin1').replaceAll('notes', 'votes'), 'latin1')],
  ])('sets aside a file that %s, says so, and begins anew', async (_, spoil) => {
    const { folder, database, told, notes } = await withNote();
    for (const round of [1, 2]) {
      const damaged = spoil(readFileSync(database.path));
      writeFileSync(database.path, damaged);
      expect(await notes()).toEqual([]);
      const aside = readdirSync(folder).filter((name) => name !== 'history.sqlite');
      expect(aside).toHaveLength(round);
      const newest = join(folder, aside.sort().at(-1));
      expect(readFileSync(newest).equals(damaged)).toBe(true);
      expect(told[round - 1]).toContain(newest);
    }
  });

  it('lets two writers create the file and write at once', async () => {
    const folder = scratchFolder();
    const writers = [open(folder), open(folder)];
    const count = (db) =>
      transaction(db, async () =>
        db.query('INSERT INTO notes VALUES (?)', (await db.query('SELECT * FROM notes')).length),
      );
    await Promise.all(Array.from({ length: 20 }, (_, index) => writers[index % 2].database.use(count)));
    expect((await writers[0].notes()).map(({ text }) => Number(text))).toEqual([...Array(20).keys()]);
    expect(writers.flatMap(({ told }) => told)).toEqual([]);
  });
});
