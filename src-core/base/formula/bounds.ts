// What formulas can do within one cell. Where a step jumps, bends or is singular along a nearly straight line, the
// cell is cut there, and each branch is bounded on its own.
import { analyticOf, isPolynomial, powerOf } from './analytic';
import { between, constant, type Enclosure, limited, productOf, shareOfT, sizeOf, sumOf, widthOf } from './enclosure';
import { isSharp, type LinearForm, linearForms, type Step, type Tape } from './tape';
import { operationNamed } from './term';

/** A quantity rises steadily along a direction in which its slope is so many times its departure from a plane. */
const STEADY = 4;
/** Cuts in one branch of one cell. */
const MOST_CUTS = 4;

/** Encloses a sum of several variables as a whole, since their bends may cancel. */
export type EncloseSum = (form: LinearForm) => Enclosure;

export interface Bounds {
  /** The height of what samples may miss, by the direction in which the cell should be halved. */
  hiddenT: number;
  hiddenH: number;
  /** No value is smaller in size. */
  least: number;
  /** The steps that cut the cell, in the tape's order. */
  cuts: number[];
  /** Lines in this direction cross each cut at most once in each branch. */
  across: 't' | 'theta';
  /** Whether a cut is that of a root or a pole. */
  singular: boolean;
}

/** One run through a tape, taking the given branch at each cut that it meets and the lower one at any further cut. */
class Branch {
  readonly cuts: number[] = [];
  /** The least steadiness of the cuts along t and along θ. */
  steadyT = Infinity;
  steadyH = Infinity;
  singular = false;
  private step = 0;
  private taken = 0;

  constructor(readonly choices: boolean[]) {}

  run(tape: Tape, variables: Enclosure[], encloseSum?: EncloseSum): Enclosure[] {
    const { steps, results } = tape;
    const forms = linearForms(tape);
    const values: Enclosure[] = [];
    for (const step of steps) {
      this.step = values.length;
      const form = forms[this.step];
      const isSum = form && (step.name === '+' || step.name === '-') && form.factors.filter(Boolean).length > 1;
      if (isSum && encloseSum) values.push(encloseSum(form));
      else values.push(step.name === 'variable' ? variables[step.value] : this.apply(step, values));
    }
    return results.map((step) => values[step]);
  }

  private apply({ name, first, second, value }: Step, values: Enclosure[]): Enclosure {
    const [a, b] = [values[first], values[second]];
    switch (name) {
      case 'constant':
        return constant(value);
      case '+':
        return sumOf(a, b);
      case '-':
        return sumOf(a, b, -1);
      case '*':
        return productOf(a, b);
      case '/':
        return productOf(a, this.power(b, -1));
      case 'sqrt':
        return this.power(a, 0.5);
      case 'pow':
        return widthOf(b) ? analyticOf('exp', productOf(b, analyticOf('log', a))) : this.power(a, b.low);
      case 'cbrt':
        return this.beside(a, analyticOf(name, a));
      case 'abs':
        return this.greater(a, negated(a));
      case 'max':
        return this.greater(a, b);
      case 'min':
        return negated(this.greater(negated(a), negated(b)));
      case 'sign':
        return this.stair(a, Math.sign, () => 0);
      case 'floor':
        return this.stair(a, Math.floor, () => Math.floor(a.high));
      case 'ceil':
        return this.stair(a, Math.ceil, () => Math.ceil(a.low));
      case 'round':
        return this.stair(a, Math.round, () => Math.round(a.high) - 0.5);
      case 'atan2':
        return this.angle(a, b);
      default:
        return analyticOf(name, a);
    }
  }

  /** Cuts the cell where `a` changes sign, if that is along a nearly straight line. */
  private cut(a: Enclosure): boolean {
    const rest = a.restT + a.restH + Number.MIN_VALUE;
    const steadyT = Math.min(this.steadyT, Math.abs(a.slopeT) / rest);
    const steadyH = Math.min(this.steadyH, Math.abs(a.slopeH) / rest);
    if (Math.max(steadyT, steadyH) <= STEADY || this.cuts.length === MOST_CUTS) return false;
    this.cuts.push(this.step);
    Object.assign(this, { steadyT, steadyH });
    return true;
  }

  /** Whether `a` is positive in this branch; undefined if the cell is too large to say. */
  private isPositive(a: Enclosure): boolean | undefined {
    if (a.low >= 0 || a.high <= 0) return a.high > 0;
    if (!this.cut(a)) return undefined;
    return (this.choices[this.taken++] ??= false);
  }

  /** `result` is singular where `a` is 0, but hides nothing if the cell is cut there. */
  private beside(a: Enclosure, result: Enclosure): Enclosure {
    if (!widthOf(a) || a.low > 0 || a.high < 0 || !this.cut(a)) return result;
    this.singular = true;
    return between(result.low, result.high, shareOfT(a), hiddenShare(a));
  }

  private power(a: Enclosure, exponent: number): Enclosure {
    const result = powerOf(a, exponent);
    return isPolynomial(exponent) ? result : this.beside(a, result);
  }

  private greater(a: Enclosure, b: Enclosure): Enclosure {
    const excess = sumOf(a, b, -1);
    const isFirst = this.isPositive(excess);
    const [low, high] = [Math.max(a.low, b.low), Math.max(a.high, b.high)];
    if (isFirst !== undefined) return limited(isFirst ? a : b, low, high);
    return limited(sumOf(b, between(0, excess.high, bendOfT(excess))), low, high);
  }

  /** A rising function that is constant but for its jumps; `edge` is where it has its only one. */
  private stair(a: Enclosure, f: (x: number) => number, edge: () => number): Enclosure {
    const [low, high] = [f(a.low), f(a.high)];
    if (low === high) return constant(low);
    if (f !== Math.sign && high > low + 1) return between(low, high, shareOfT(a));
    const isHigh = this.isPositive(sumOf(a, constant(edge()), -1));
    if (isHigh === undefined) return between(low, high, bendOfT(a));
    const level = isHigh ? high : low;
    // What the argument hides moves the cut.
    return between(level, level + (high - low) * hiddenShare(a), shareOfT(a));
  }

  private angle(y: Enclosure, x: Enclosure): Enclosure {
    const turned = (from: number, rise: Enclosure, run: Enclosure) =>
      sumOf(constant(from), analyticOf('atan', productOf(rise, powerOf(run, -1))));
    if (!widthOf(y) && !widthOf(x)) return constant(operationNamed('atan2')(y.low, x.low));
    const clearance = ({ low, high }: Enclosure) => Math.max(low, -high);
    if (clearance(y) > Math.max(0, clearance(x))) return turned((Math.sign(y.low) * Math.PI) / 2, negated(x), y);
    if (x.low > 0) return turned(0, y, x);
    const isAbove = x.high < 0 ? this.isPositive(y) : undefined;
    if (isAbove === undefined) return between(-Math.PI, Math.PI, shareOfT(widthOf(x) > widthOf(y) ? x : y));
    return turned(isAbove ? Math.PI : -Math.PI, y, x);
  }
}

const negated = (a: Enclosure): Enclosure => sumOf(constant(0), a, -1);
const hiddenShare = (a: Enclosure): number => (a.hiddenT + a.hiddenH) / widthOf(a);

/** The share of t in what keeps a quantity from cutting the cell: its bend, or else another cut that crosses it. */
function bendOfT(a: Enclosure): number {
  const rest = a.restT + a.restH;
  return STEADY * rest < Math.max(Math.abs(a.slopeT), Math.abs(a.slopeH)) || !rest ? 0.5 : a.restT / rest;
}

/** The argument of the first step that can make a narrow feature, of those that vary over the cell. */
export function firstSharpArgument(tape: Tape, variables: Enclosure[]): Enclosure | undefined {
  const values = new Branch([]).run({ ...tape, results: tape.steps.map((_, step) => step) }, variables);
  const sharp = tape.steps.filter((step) => isSharp(tape, step));
  return sharp
    .map(({ name, first, second }) =>
      name === 'min' || name === 'max'
        ? sumOf(values[first], values[second], -1)
        : values[name === '/' ? second : first],
    )
    .find(({ slopeT, slopeH }) => slopeT || slopeH);
}

export function boundsOver(tape: Tape, variables: Enclosure[], encloseSum?: EncloseSum): Bounds {
  const bounds: Bounds = { hiddenT: 0, hiddenH: 0, least: Infinity, cuts: [], across: 'theta', singular: false };
  let [steadyT, steadyH, size] = [Infinity, Infinity, 0];
  for (let choices: boolean[] | undefined = []; choices;) {
    const branch: Branch = new Branch(choices);
    const results = branch.run(tape, variables, encloseSum);
    for (const result of results) {
      bounds.hiddenT = Math.max(bounds.hiddenT, result.hiddenT);
      bounds.hiddenH = Math.max(bounds.hiddenH, result.hiddenH);
      size = Math.max(size, sizeOf(result));
    }
    bounds.least = Math.min(bounds.least, Math.max(0, ...results.map(({ low, high }) => Math.max(low, -high))));
    bounds.cuts.push(...branch.cuts.filter((step) => !bounds.cuts.includes(step)));
    bounds.singular ||= branch.singular;
    steadyT = Math.min(steadyT, branch.steadyT);
    steadyH = Math.min(steadyH, branch.steadyH);
    const last = branch.choices.lastIndexOf(false);
    choices = last < 0 ? undefined : [...branch.choices.slice(0, last), true];
  }
  bounds.cuts.sort((a, b) => a - b);
  if (steadyT > steadyH) bounds.across = 't';
  // The cuts of different branches may allow no direction in common.
  if (Math.max(steadyT, steadyH) <= STEADY) bounds.hiddenT = bounds.hiddenH = size;
  return bounds;
}
