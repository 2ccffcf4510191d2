import { InputError } from '../../src-core/base/errors';
import { cavityIssue, checkBand, undriven, type Band } from '../../src-core/case/modes';
import type { Case } from '../../src-core/case/schema';
import { resolveShapeFiles } from '../formats/shapes/resolve';

/** The case that a search for resonances takes. Refuses a bad band, and a case that is no soft or hard cavity. */
export async function cavityOf(input: unknown, band: Band, folder?: string): Promise<Case> {
  checkBand(band);
  const problem = await resolveShapeFiles(undriven(input, band), folder);
  const issue = cavityIssue(problem);
  if (issue) throw new InputError(issue.fault, issue.path);
  return problem;
}
