import { InputError } from '../base/errors';
import { explainIssues, longListIssue, type Issue } from './issues';
import { ruleIssues } from './rules';
import { CASE_VERSION, caseSchema, type Case } from './schema';
import { isRecord } from './schema-walk';

/** A fault after which the others would only mislead. */
function fundamentalIssue(json: unknown): Issue | undefined {
  if (!isRecord(json)) return { path: '', fault: { code: 'case-not-object' } };
  if (typeof json.version === 'number' && json.version > CASE_VERSION)
    return {
      path: 'version',
      fault: { code: 'case-too-new', version: json.version, known: CASE_VERSION },
    };
  if ('sweep' in json) return { path: 'sweep', fault: { code: 'case-is-study' } };
  return longListIssue(caseSchema, json);
}

function check(json: unknown): { problem?: Case; issues: Issue[] } {
  const fundamental = fundamentalIssue(json);
  if (fundamental) return { issues: [fundamental] };
  const { data, error } = caseSchema.safeParse(json);
  return error
    ? { issues: explainIssues(caseSchema, json, error.issues) }
    : { problem: data, issues: [...ruleIssues(data)] };
}

/** What is wrong with the keys and values of a case. `buildScene` finds the faults of geometry. */
export const caseIssues = (json: unknown): Issue[] => check(json).issues;

/** The case with its defaults filled in; throws the first of `caseIssues`. */
export function parseCase(json: unknown): Case {
  const { problem, issues } = check(json);
  if (problem && !issues.length) return problem;
  throw new InputError(issues[0].fault, issues[0].path || undefined);
}
