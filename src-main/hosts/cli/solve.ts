import type { SolveRequest } from '../../contracts/tasks';
import { readCaseFile } from '../../formats/case-file';
import { runCase } from '../../service/runner';
import { budgetOf } from '../../solver/budget';
import { historyAccess } from './history-access';
import type { Options } from './options';
import { checkOutputs, deliver } from './output';
import { solveSummary, verdict } from './summary';
import { localTasks } from './tasks';
import { showProgress, tell } from './terminal';

export async function solveCommand(path: string, options: Options): Promise<number> {
  checkOutputs(options, 'solve', path);
  const problem = await readCaseFile(path);
  const solve = async (request: SolveRequest) => (await localTasks(options)).solve(request, showProgress());
  const settings = { ...budgetOf(options), ...historyAccess(options), symmetry: options.symmetry };
  const { run, solution, cached } = await runCase(problem, solve, settings);
  const { name, result } = run;
  // A script takes the document, but its user must still hear these.
  if (options.json) {
    if (!result.converged) tell(verdict(result));
    for (const warning of result.warnings) tell(`Warning: ${warning}`);
  }
  const document = { ...result, ...(cached && { cached }) };
  const summary = () => solveSummary(name, problem, result, cached);
  return deliver({ kind: 'solve', document, name, problem, solution }, summary, result.converged, options);
}
