// The only module that knows the sqlite3 package.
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

async function load() {
  try {
    return (await import('sqlite3')).default;
  } catch (cause) {
    throw new Error('the sqlite3 package does not load (run "npm rebuild sqlite3" in Ringwave\'s folder)', { cause });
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
