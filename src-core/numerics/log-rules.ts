// One-sided rules on [0, 1] for p(x) + q(x) log x, with p and q polynomials of fewer than `degree` terms.
import shipped from '../../resources/generated/log-rules.json';
import type { Rule } from './gauss-legendre';
import { familyError, MAX_LOG_DEGREE, MAX_LOG_DIGITS, type LogRuleTable } from './log-family';

export type { LogRuleTable };

const withRule = (table: LogRuleTable): { table: LogRuleTable; rule: Rule } => ({
  table,
  rule: { nodes: Float64Array.from(table.nodes), weights: Float64Array.from(table.weights) },
});

const known = shipped.map(withRule);

function shortestRule(degree: number, digits: number): Rule | undefined {
  let shortest: Rule | undefined;
  for (const { table, rule } of known) {
    if (table.degree >= degree && table.digits >= digits && rule.nodes.length < (shortest?.nodes.length ?? Infinity)) {
      shortest = rule;
    }
  }
  return shortest;
}

/** The shortest known rule of at least this degree and accuracy. Shared between callers: do not write to it. */
export function logRule(degree: number, digits: number): Rule {
  const rule = shortestRule(degree, digits);
  if (!rule) throw new RangeError(`No log rule of degree ${degree} and ${digits} digits is known: call ensureLogRule`);
  return rule;
}

/** Like `logRule`, but generates and remembers a rule when none is known. */
export async function ensureLogRule(degree: number, digits: number): Promise<Rule> {
  if (!(degree <= MAX_LOG_DEGREE && digits <= MAX_LOG_DIGITS)) {
    throw new RangeError(
      `Log rules reach degree ${MAX_LOG_DEGREE} and ${MAX_LOG_DIGITS} digits, not ${degree} and ${digits}`,
    );
  }
  if (!shortestRule(degree, digits)) {
    const { generateLogRules } = await import('./log-rule-generator');
    // Another caller may have made the rule while the generator was loading.
    if (!shortestRule(degree, digits)) {
      const [table] = generateLogRules(Math.ceil(degree), [Math.max(1, Math.ceil(digits))]);
      known.push(withRule(table));
    }
  }
  return logRule(degree, digits);
}

/** Copies of the shipped, added and generated tables. */
export const knownLogRules = (): LogRuleTable[] => known.map(({ table }) => structuredClone(table));

/** The tables that a worker thread lacks, since it starts with the shipped ones alone. */
export const furtherLogRules = (): LogRuleTable[] => known.slice(shipped.length).map(({ table }) => table);

const isCount = (value: unknown, limit: number): value is number =>
  typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= limit;
const isNumbers = (value: unknown): value is number[] =>
  Array.isArray(value) && Array.from(value).every(Number.isFinite);

/** A copy of the table, if it is whole and as accurate as it claims. */
function checked(candidate: unknown): LogRuleTable | undefined {
  const { degree, digits, nodes, weights } = (candidate ?? {}) as Record<string, unknown>;
  if (!isCount(degree, MAX_LOG_DEGREE) || !isCount(digits, MAX_LOG_DIGITS)) return undefined;
  if (!isNumbers(nodes) || !isNumbers(weights) || nodes.length !== weights.length) return undefined;
  const table = { degree, digits, nodes: [...nodes], weights: [...weights] };
  return familyError(table, degree) <= 10 ** -digits ? table : undefined;
}

/** Takes in stored tables. Ignores damaged ones, and those that improve on no known rule. */
export function addLogRules(tables: readonly unknown[]): void {
  for (const table of tables.map(checked)) {
    if (table && table.nodes.length < (shortestRule(table.degree, table.digits)?.nodes.length ?? Infinity)) {
      known.push(withRule(table));
    }
  }
}
