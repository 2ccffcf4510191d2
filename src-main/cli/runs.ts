import type { Case } from '../../src-core/case/schema';
import { dataFolder } from '../installation';
import { runCase } from '../service/runner';
import type { SolveRequest, Tasks } from '../solver/tasks';
import { Database } from '../store/database';
import { budgetOf, type Options } from './options';
import { showProgress, tell } from './terminal';

/** Gives the function that runs a case in this process. The solver loads when the history lacks an answer. */
export function createRunner(options: Options) {
  const budget = budgetOf(options);
  const warnings = new Set<string>();
  const warn = (message: string) => {
    if (!warnings.has(message)) tell(`Warning: ${message}`);
    warnings.add(message);
  };
  const database = options.history ? new Database(dataFolder(), warn) : undefined;
  let tasks: Tasks | undefined;

  return (problem: Case, label?: string) => {
    const solve = async (request: SolveRequest) => {
      tasks ??= (await import('../solver/tasks')).createTasks(budget);
      return tasks.solve(request, showProgress(label));
    };
    return runCase(problem, solve, { ...budget, database, symmetry: options.symmetry, warn });
  };
}
