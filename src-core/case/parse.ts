import { InputError } from './errors';
import { caseSchema, type Case } from './schema';

/** Everything wrong with the keys and values of a case. `buildScene` finds the faults of geometry. */
export function caseIssues(input: unknown): { path: string; message: string }[] {
  const issues = caseSchema.safeParse(input).error?.issues ?? [];
  return issues.map((issue) => ({ path: issue.path.join('.'), message: issue.message }));
}

/** The case with its defaults filled in; throws the first of `caseIssues`. */
export function parseCase(json: unknown): Case {
  const { data } = caseSchema.safeParse(json);
  if (!data) throw new InputError(caseIssues(json)[0].message, caseIssues(json)[0].path);
  if ((data.frequency === undefined) === (data.wavenumber === undefined))
    throw new InputError('give exactly one of frequency (Hz) and wavenumber (rad/m).', 'frequency');
  return data;
}
