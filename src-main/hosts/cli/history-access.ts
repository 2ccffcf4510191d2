import { dataFolder } from '../../platform/installation';
import { Database } from '../../store/database';
import type { Options } from './options';
import { tell } from './terminal';

export interface HistoryAccess {
  /** None with --no-history. */
  database?: Database;
  /** Tells each message once. */
  warn(message: string): void;
}

export function historyAccess(options: Options): HistoryAccess {
  const told = new Set<string>();
  const warn = (message: string) => {
    if (!told.has(message)) tell(`Warning: ${message}`);
    told.add(message);
  };
  return { database: options.history ? new Database(dataFolder(), warn) : undefined, warn };
}
