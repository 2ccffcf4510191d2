import { readCaseFile } from '../files/case-file';
import type { Options } from './options';
import { checkOutputs, deliver } from './output';
import { createRunner } from './runs';
import { solveSummary, verdict } from './summary';
import { tell } from './terminal';

export async function solveCommand(path: string, options: Options): Promise<number> {
  checkOutputs(options, 'solve', path);
  const problem = await readCaseFile(path);
  const { run, solution, cached } = await createRunner(options)(problem);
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
