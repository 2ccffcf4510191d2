// Enclosures of the analytic functions. Each hides nothing while its argument spans little more than its own scale.
import {
  alongChord,
  between,
  constant,
  type Enclosure,
  HUGE,
  limited,
  productOf,
  shareOfT,
  sizeOf,
  widthOf,
} from './enclosure';
import { operationNamed } from './term';

/** The span of an exponent or a phase that 16 Gauss nodes integrate to round-off. */
const WIDEST_PHASE = 12;
/** Likewise the span of an argument, over its distance from a singularity. */
const WIDEST_RATIO = 2;

interface Analytic {
  /** The widest span of the argument that counts as resolved. */
  span(a: Enclosure): number;
  /** Arguments within the interval at which the function turns. */
  turns?(a: Enclosure): number[];
  domain?: [number, number];
}

const gapTo = ({ low, high }: Enclosure, point: number): number => Math.max(0, low - point, point - high);
const entire = () => WIDEST_PHASE;
const singularAt =
  (points: number[], height = 0) =>
  (a: Enclosure) =>
    WIDEST_RATIO * Math.hypot(height, Math.min(...points.map((point) => gapTo(a, point))));

const turnsEveryPi = (first: number) => (a: Enclosure) => {
  if (widthOf(a) >= 2 * Math.PI) return [first, first + Math.PI];
  const next = first + Math.PI * Math.ceil((a.low - first) / Math.PI);
  return [next, next + Math.PI].filter((x) => x <= a.high);
};
const turnsAtZero = (a: Enclosure) => (gapTo(a, 0) ? [] : [0]);

const LOGARITHM: Analytic = { span: singularAt([0]), domain: [0, HUGE] };
const ARC: Analytic = { span: singularAt([-1, 1]), domain: [-1, 1] };

const ANALYTIC: Record<string, Analytic> = {
  sin: { span: entire, turns: turnsEveryPi(Math.PI / 2) },
  cos: { span: entire, turns: turnsEveryPi(0) },
  exp: { span: entire },
  sinh: { span: entire },
  cosh: { span: entire, turns: turnsAtZero },
  tanh: { span: (a) => Math.min(WIDEST_PHASE / 2, singularAt([0], Math.PI / 4)(a)) },
  atan: { span: singularAt([0], 0.5) },
  asinh: { span: singularAt([0], 0.5) },
  acosh: { span: singularAt([1]), domain: [1, HUGE] },
  asin: ARC,
  acos: ARC,
  atanh: ARC,
  log: LOGARITHM,
  ln: LOGARITHM,
  log2: LOGARITHM,
  log10: LOGARITHM,
  cbrt: { span: singularAt([0]) },
};

function enclose(given: Enclosure, f: (x: number) => number, { span, turns, domain }: Analytic): Enclosure {
  const a = domain ? limited(given, ...domain) : given;
  if (!widthOf(a)) return constant(f(a.low));
  const extremes = [a.low, a.high, ...(turns?.(a) ?? [])].map((x) => f(x));
  const [low, high] = [Math.min(...extremes), Math.max(...extremes)];
  const isResolved = widthOf(a) <= span(a) && high - low < HUGE;
  return isResolved ? alongChord(a, f, low, high) : between(low, high, shareOfT(a));
}

export const analyticOf = (name: string, a: Enclosure): Enclosure => enclose(a, operationNamed(name), ANALYTIC[name]);

export const isPolynomial = (exponent: number): boolean => Number.isInteger(exponent) && exponent >= 0;

export function powerOf(a: Enclosure, exponent: number): Enclosure {
  const f = (x: number) => x ** exponent;
  if (exponent === 2) return productOf(a, a);
  if (isPolynomial(exponent))
    return enclose(a, f, { span: () => (WIDEST_PHASE * sizeOf(a)) / exponent, turns: turnsAtZero });
  const span = (own: Enclosure) => gapTo(own, 0) * Math.min(WIDEST_RATIO, WIDEST_PHASE / Math.abs(exponent));
  if (!Number.isInteger(exponent) || a.low >= 0) return enclose(a, f, { span, domain: [0, HUGE] });
  return a.high < 0 ? enclose(a, f, { span }) : between(-HUGE, HUGE, shareOfT(a));
}
