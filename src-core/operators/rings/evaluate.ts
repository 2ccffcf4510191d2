// Evaluates expressions on vectors. The products at each depth go to the threads together.
import { addScaled, timesEach } from '../../base/complex';
import { toHarmonics, toValues } from '../../discretization/rings/fourier';
import { fold } from '../../discretization/rings/reflection';
import type { Expression, Inputs } from '../system';
import type { Product, System } from './system';

/** null stands for zero. */
type Value = Float64Array | null;

function partsOf(expression: Expression): Expression[] {
  if (expression.kind === 'sum') return expression.terms.map(([, term]) => term);
  if (expression.kind === 'static') return [expression.single, expression.double];
  return 'of' in expression ? [expression.of] : [];
}

/** Whether it multiplies by a function of position, which need not share the symmetries of the surface. */
export const variesInSpace = (expression: Expression): boolean =>
  expression.kind === 'multiply' || partsOf(expression).some(variesInSpace);

/** Grouped by the number of products that lie beneath; within a group, every expression follows its parts. */
function byDepth(roots: Expression[]): Expression[][] {
  const depths = new Map<Expression, number>();
  const levels: Expression[][] = [];
  const visit = (expression: Expression): number => {
    let depth = depths.get(expression);
    if (depth === undefined) {
      depth = Math.max(0, ...partsOf(expression).map(visit)) + ('matrix' in expression ? 1 : 0);
      depths.set(expression, depth);
      (levels[depth] ??= []).push(expression);
    }
    return depth;
  };
  roots.forEach(visit);
  return levels;
}

/** The operator's real part acts on a and its imaginary part on b, which is i·a unless `apart`. */
function pairUp(a: Value, b: Value, apart: boolean): Float64Array {
  const pairs = new Float64Array(2 * (a ?? b ?? []).length);
  for (let i = 0; a && i < a.length; i += 2) {
    pairs[2 * i] = a[i];
    pairs[2 * i + 2] = a[i + 1];
    if (apart) continue;
    pairs[2 * i + 1] = -a[i + 1];
    pairs[2 * i + 3] = a[i];
  }
  for (let i = 0; b && i < b.length; i += 2) {
    pairs[2 * i + 1] = b[i];
    pairs[2 * i + 3] = b[i + 1];
  }
  return pairs;
}

export async function evaluate(
  system: System,
  roots: Expression[],
  { unknowns, knowns }: Inputs,
  multiply: (products: Product[]) => Promise<Float64Array[]>,
): Promise<Value[]> {
  const values = new Map<Expression, Value>();
  const paired = new Map<Value, Float64Array>();
  const valueOf = (expression: Expression) => values.get(expression) ?? null;
  for (const level of byDepth(roots)) {
    const products = level.flatMap((expression) => {
      if (!('matrix' in expression)) return [];
      const [a, b = null] = partsOf(expression).map(valueOf);
      if (!a && !b) return [];
      const { matrix, kind } = expression;
      const { source, reflection } = system.interactions[matrix.interaction];
      const isShared = kind === 'product' && !reflection;
      const pairs = (isShared && paired.get(a)) || pairUp(a, b, kind === 'static');
      if (isShared) paired.set(a, pairs);
      if (reflection) fold(system.bodies[source], reflection, pairs);
      return [{ expression, matrix, pairs }];
    });
    const results = products.length ? await multiply(products.map(({ matrix, pairs }) => ({ matrix, pairs }))) : [];
    products.forEach(({ expression, matrix }, i) => {
      const { target, reflection } = system.interactions[matrix.interaction];
      if (reflection) fold(system.bodies[target], reflection, results[i], true);
      values.set(expression, results[i]);
    });
    for (const expression of level) {
      if (expression.kind === 'unknown') values.set(expression, unknowns?.[expression.index] ?? null);
      else if (expression.kind === 'known') values.set(expression, knowns?.[expression.index] ?? null);
      else if (expression.kind === 'sum') {
        let total: Value = null;
        for (const [factor, term] of expression.terms) {
          const value = valueOf(term);
          if (value) total = addScaled(total ?? new Float64Array(value.length), factor, value);
        }
        values.set(expression, total);
      } else if (expression.kind === 'multiply') {
        const [panels, value] = [system.bodies[expression.body], valueOf(expression.of)];
        values.set(expression, value && toHarmonics(panels, timesEach(expression.values, toValues(panels, value))));
      }
    }
  }
  return roots.map(valueOf);
}
