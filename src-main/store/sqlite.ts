// The only module that knows the sqlite3 package.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { messageOf } from '../contracts/failure';

export type Parameter = string | number | null | Uint8Array;

export interface Connection {
  query<Row>(sql: string, ...parameters: Parameter[]): Promise<Row[]>;
  /** Several statements, without parameters. */
  execute(sql: string): Promise<void>;
  close(): Promise<void>;
}

/** How long to wait for another process's write. */
const BUSY_MILLISECONDS = 20_000;

function promised<T = void>(start: (callback: (error: Error | null, value?: T) => void) => void): Promise<T> {
  return new Promise((resolve, reject) => start((error, value) => (error ? reject(error) : resolve(value as T))));
}

function packageFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('sqlite3/package.json'));
  } catch {
    return undefined;
  }
}

/** "npm rebuild" would fetch the same binary again, whereas the package's own script of that name compiles one. */
function whyNotLoaded(cause: unknown): string {
  const tools = 'Python, make and a C++ compiler';
  const folder = packageFolder();
  if (!folder) return `the sqlite3 package is not installed. With ${tools} at hand, install Ringwave again`;
  const reason = messageOf(cause)
    .split('\n')[0]
    .replace(/\. Tried:$/, '');
  // The desktop app holds the binary alone.
  const cure = existsSync(join(folder, 'src'))
    ? `To compile it, run "npm run rebuild" in ${folder}, which needs ${tools}`
    : 'Install Ringwave with npm instead, which can compile it for this system';
  return `the sqlite3 package does not load (${reason}). ${cure}`;
}

async function load() {
  try {
    return (await import('sqlite3')).default;
  } catch (cause) {
    throw new Error(whyNotLoaded(cause), { cause });
  }
}

export async function connect(path: string): Promise<Connection> {
  const { Database } = await load();
  const database = await promised<InstanceType<typeof Database>>((done) => {
    const opening = new Database(path, (error) => done(error, opening));
  });
  database.configure('busyTimeout', BUSY_MILLISECONDS);
  const bound = (value: Parameter) => (value instanceof Uint8Array ? Buffer.from(value) : value);
  return {
    query: (sql, ...parameters) => promised((done) => database.all(sql, parameters.map(bound), done)),
    execute: (sql) => promised((done) => database.exec(sql, done)),
    close: () => promised((done) => database.close(done)),
  };
}

/** Takes the write lock at once: a reader that asked for it later could be refused without waiting. */
export async function transaction<T>(connection: Connection, work: () => Promise<T>): Promise<T> {
  await connection.execute('BEGIN IMMEDIATE');
  try {
    const value = await work();
    await connection.execute('COMMIT');
    return value;
  } catch (error) {
    // After some errors SQLite has rolled back already.
    await connection.execute('ROLLBACK').catch(() => undefined);
    throw error;
  }
}

/** Whether the error says that the file is no database, is corrupt, or has other tables than its version promises. */
export function isDamage(error: unknown): boolean {
  const pattern =
    /^SQLITE_(NOTADB|CORRUPT|ERROR: (no such (table|column)|table \w+ (already exists|has no column)|unsupported file))/;
  return error instanceof Error && pattern.test(error.message);
}
