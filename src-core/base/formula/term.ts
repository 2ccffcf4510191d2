// A formula as a tree, and its value at a point.

export type Term = { constant: number } | { variable: number } | { name: string; inputs: Term[] };

/** Takes the variables' values in the order of their numbers. */
export type Formula = (values: ArrayLike<number>) => number;

type Operation = (...values: number[]) => number;

const MATH_NAMES =
  'sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp log ln log2 log10 ' +
  'sqrt cbrt pow hypot abs sign floor ceil round min max';

export const FUNCTIONS = new Map(
  MATH_NAMES.split(' ').map((name) => [name, Math[(name === 'ln' ? 'log' : name) as keyof Math] as Operation]),
);

const OPERATORS: Record<string, Operation> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

export const operationNamed = (name: string): Operation => FUNCTIONS.get(name) ?? OPERATORS[name];

export function closureOf(term: Term): Formula {
  if ('constant' in term) {
    const { constant } = term;
    return () => constant;
  }
  if ('variable' in term) {
    const { variable } = term;
    return (values) => values[variable];
  }
  const inputs = term.inputs.map(closureOf);
  const [a, b] = inputs;
  if (term.name === '+') return (values) => a(values) + b(values);
  if (term.name === '-') return (values) => a(values) - b(values);
  if (term.name === '*') return (values) => a(values) * b(values);
  if (term.name === '/') return (values) => a(values) / b(values);
  const apply = operationNamed(term.name);
  if (inputs.length === 1) return (values) => apply(a(values));
  if (inputs.length === 2) return (values) => apply(a(values), b(values));
  return (values) => apply(...inputs.map((input) => input(values)));
}
