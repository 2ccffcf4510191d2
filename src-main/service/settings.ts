import type { Budget } from '../contracts/tasks';
import { defaultBudget } from '../solver/budget';

/** What the command line's options decide about the app. */
export interface Settings {
  budget: Budget;
  /** Whether runs are read from the history and kept in it. */
  history: boolean;
  symmetry: boolean;
}

/** Carries them, as JSON, from the command line to Electron. */
export const SETTINGS_VARIABLE = 'RINGWAVE_SETTINGS';

export function inheritedSettings(): Settings {
  const given = process.env[SETTINGS_VARIABLE];
  return given ? JSON.parse(given) : { budget: defaultBudget(), history: true, symmetry: true };
}
