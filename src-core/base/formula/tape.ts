// Formulas as one list of steps with at most two inputs, in which a repeated part stands once.
import { memoize } from '../memo';
import { operationNamed, type Term } from './term';

export interface Step {
  /** An operation, `constant` or `variable`. */
  name: string;
  /** Earlier steps. A step with one input has it as both. */
  first: number;
  second: number;
  /** The constant, or the variable's number. */
  value: number;
}

export interface Tape {
  steps: Step[];
  /** The step that gives each formula. */
  results: number[];
}

const square = (term: Term): Term => ({ name: 'pow', inputs: [term, { constant: 2 }] });

function withFewInputs({ name, inputs }: { name: string; inputs: Term[] }): { name: string; inputs: Term[] } {
  const chain = (link: string, terms: Term[]) => terms.reduce((a, b) => ({ name: link, inputs: [a, b] }));
  if (name === 'hypot') return { name: 'sqrt', inputs: [chain('+', inputs.map(square))] };
  if (name === 'tan') return { name: '/', inputs: ['sin', 'cos'].map((part) => ({ name: part, inputs })) };
  return inputs.length > 2
    ? { name, inputs: [chain(name, inputs.slice(0, -1)), ...inputs.slice(-1)] }
    : { name, inputs };
}

export function recordTape(terms: Term[]): Tape {
  const steps: Step[] = [];
  const indices = new Map<string, number>();
  const add = (name: string, first: number, second: number, value: number): number => {
    const key = `${name} ${first} ${second} ${value}`;
    const index = indices.get(key) ?? steps.push({ name, first, second, value }) - 1;
    indices.set(key, index);
    return index;
  };
  const apply = (name: string, first: number, second = first): number => {
    if (steps[first].name !== 'constant' || steps[second].name !== 'constant') return add(name, first, second, 0);
    return add('constant', 0, 0, operationNamed(name)(steps[first].value, steps[second].value));
  };
  // Down the first inputs by a loop, as in `closureOf`.
  const record = (term: Term): number => {
    const chain = [];
    let first = term;
    while ('inputs' in first) {
      const operation = withFewInputs(first);
      chain.push(operation);
      first = operation.inputs[0];
    }
    return chain.reduceRight(
      (step, { name, inputs }) => apply(name, step, inputs[1] && record(inputs[1])),
      'constant' in first ? add('constant', 0, 0, first.constant) : add('variable', 0, 0, first.variable),
    );
  };
  return { results: terms.map(record), steps };
}

/** Whether a step is more than a sum, a product or a low power: only such a one can make a narrow feature. */
export function isSharp({ steps }: Tape, { name, second }: Step): boolean {
  const known = steps[second].name === 'constant' ? steps[second].value : undefined;
  if (name === 'pow') return ![0, 1, 2, 3, 4].includes(known ?? NaN);
  return name === '/' ? known === undefined : !['constant', 'variable', '+', '-', '*'].includes(name);
}

export const hasSharpStep = (tape: Tape): boolean => tape.steps.some((step) => isSharp(tape, step));

/** A constant, and a factor for each variable. */
export interface LinearForm {
  constant: number;
  factors: number[];
}

/** For each step, its form if it is linear in the variables. */
export const linearForms = memoize(({ steps }: Tape): (LinearForm | undefined)[] => {
  const forms: (LinearForm | undefined)[] = [];
  const combined = (a: LinearForm, ofA: number, b: LinearForm = a, ofB = 0): LinearForm => ({
    constant: ofA * a.constant + ofB * b.constant,
    factors: Array.from(
      { length: Math.max(a.factors.length, b.factors.length) },
      (_, i) => ofA * (a.factors[i] ?? 0) + ofB * (b.factors[i] ?? 0),
    ),
  });
  const formOf = ({ name, first, second, value }: Step): LinearForm | undefined => {
    if (name === 'constant') return { constant: value, factors: [] };
    if (name === 'variable') return { constant: 0, factors: [...new Array<number>(value).fill(0), 1] };
    const [a, b] = [forms[first], forms[second]];
    if (!a || !b) return undefined;
    if (name === '+' || name === '-') return combined(a, 1, b, name === '+' ? 1 : -1);
    if (name === '*' && !a.factors.length) return combined(b, a.constant);
    if (b.factors.length) return undefined;
    return name === '*' ? combined(a, b.constant) : name === '/' ? combined(a, 1 / b.constant) : undefined;
  };
  for (const step of steps) forms.push(formOf(step));
  return forms;
});

/** Runs a tape at points. */
export class TapeRunner {
  /** Of each step, as far as the last run went. */
  readonly values: Float64Array;
  private readonly operations: ((a: number, b: number) => number)[];

  constructor(private readonly tape: Tape) {
    this.values = Float64Array.from(tape.steps, ({ value }) => value);
    this.operations = tape.steps.map(({ name }) => operationNamed(name));
  }

  run(variables: ArrayLike<number>, count = this.values.length): Float64Array {
    const { values, operations } = this;
    const { steps } = this.tape;
    for (let i = 0; i < count; i++) {
      const { name, first, second, value } = steps[i];
      if (name === 'variable') values[i] = variables[value];
      else if (name !== 'constant') values[i] = operations[i](values[first], values[second]);
    }
    return values;
  }

  /** A number that changes where the step jumps, has a kink or is singular. */
  branch(variables: ArrayLike<number>, step: number): number {
    const { name, first, second } = this.tape.steps[step];
    const values = this.run(variables, step + 1);
    if (name === 'floor' || name === 'ceil' || name === 'round') return values[step];
    if (name === 'min' || name === 'max') return Number(values[first] > values[second]);
    return Number(values[name === '/' ? second : first] > 0);
  }
}
