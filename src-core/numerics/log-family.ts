// The family that the log rules integrate: P_j(2x - 1) and P_j(2x - 1) log x on [0, 1], for j < degree.
import { legendreValues } from './gauss-legendre';

/** A rule for the family, as plain data. Every member is integrated to an absolute error of 10^-digits. */
export interface LogRuleTable {
  degree: number;
  digits: number;
  /** Rising, strictly inside (0, 1). */
  nodes: number[];
  /** Positive. */
  weights: number[];
}

export type RuleData = Pick<LogRuleTable, 'nodes' | 'weights'>;

export const MAX_LOG_DEGREE = 40;
/** Rounding in the sums themselves is about 1e-15. */
export const MAX_LOG_DIGITS = 14;

/** The polynomials at x, then their products with log x. */
export function familyValues(x: number, degree: number): Float64Array {
  const values = legendreValues(2 * x - 1, degree, new Float64Array(2 * degree));
  const log = Math.log(x);
  for (let j = 0; j < degree; j++) values[degree + j] = values[j] * log;
  return values;
}

/** Largest error over the family; infinite unless the nodes rise inside (0, 1) and the weights are positive. */
export function familyError({ nodes, weights }: RuleData, degree: number): number {
  const errors = new Float64Array(2 * degree);
  errors[0] = -1;
  errors[degree] = 1;
  for (let j = 1; j < degree; j++) errors[degree + j] = (j % 2 ? -1 : 1) / (j * (j + 1));
  for (const [i, x] of nodes.entries()) {
    if (!(x > (nodes[i - 1] ?? 0) && x < 1 && weights[i] > 0 && weights[i] < Infinity)) return Infinity;
    familyValues(x, degree).forEach((value, j) => (errors[j] += weights[i] * value));
  }
  return Math.max(...errors.map(Math.abs));
}
