// The cache of generalized Gaussian tables.
import type { Connection } from './sqlite';

/** Unchecked: the solver tests each table before it uses it. */
export async function readRules(db: Connection): Promise<unknown[]> {
  const rows = await db.query<{ rule: string }>('SELECT rule FROM log_rules WHERE json_valid(rule, 1)');
  return rows.map(({ rule }) => JSON.parse(rule));
}

/** Takes all that the solver knows, so the shipped tables seed the cache and sound ones replace damaged ones. */
export async function writeRules(db: Connection, tables: unknown[]): Promise<void> {
  await db.query(
    `INSERT INTO log_rules (degree, digits, rule)
     SELECT value ->> 'degree', value ->> 'digits', value FROM json_each(?) WHERE true
     ON CONFLICT DO UPDATE SET rule = excluded.rule WHERE rule <> excluded.rule`,
    JSON.stringify(tables),
  );
}
