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

const constantFormula =
  (constant: number): Formula =>
  () =>
    constant;
const variableFormula =
  (variable: number): Formula =>
  (values) =>
    values[variable];

function closureOfOperation(name: string, inputs: Formula[]): Formula {
  const [a, b] = inputs;
  if (name === '+') return (values) => a(values) + b(values);
  if (name === '-') return (values) => a(values) - b(values);
  if (name === '*') return (values) => a(values) * b(values);
  if (name === '/') return (values) => a(values) / b(values);
  const apply = operationNamed(name);
  if (inputs.length === 1) return (values) => apply(a(values));
  if (inputs.length === 2) return (values) => apply(a(values), b(values));
  return (values) => apply(...inputs.map((input) => input(values)));
}

/** A sum is as deep as it is long, so the way down its first inputs is a loop: recursion could exhaust the stack. */
export function closureOf(term: Term): Formula {
  const chain = [];
  let first = term;
  for (; 'inputs' in first; first = first.inputs[0]) chain.push(first);
  return chain.reduceRight(
    (formula, { name, inputs }) => closureOfOperation(name, [formula, ...inputs.slice(1).map(closureOf)]),
    'constant' in first ? constantFormula(first.constant) : variableFormula(first.variable),
  );
}
