// Rational approximation of a few complex samples by the AAA algorithm of Nakatsukasa, Sète and Trefethen:
// r(z) = Σ w_j f_j / (z - x_j) over Σ w_j / (z - x_j), with the support points x_j picked greedily.
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { Complex } from '../base/values';
import { minus, modulus, ONE, over, plus, scaled, times, ZERO } from '../base/complex';

export interface Sample {
  x: number;
  value: Complex;
}

export interface Rational {
  at(x: number): Complex;
  poles: Complex[];
  /** The greatest distance from a sample, over the largest sample. */
  misfit: number;
}

const ROOT_ITERATIONS = 200;

function evaluate(support: Sample[], weights: Complex[], x: number): Complex {
  let above = ZERO;
  let below = ZERO;
  for (const [j, sample] of support.entries()) {
    if (sample.x === x) return sample.value;
    const term = scaled(weights[j], 1 / (x - sample.x));
    [above, below] = [plus(above, times(term, sample.value)), plus(below, term)];
  }
  return over(above, below);
}

/** The least singular vector of the Loewner matrix, through its real form [A -B; B A]. */
function weightsFor(support: Sample[], others: Sample[]): Complex[] {
  const rows = others.flatMap(({ x, value }) => {
    const row = support.map((sample) => scaled(minus(value, sample.value), 1 / (x - sample.x)));
    return [row.flatMap(({ re, im }) => [re, -im]), row.flatMap(({ re, im }) => [im, re])];
  });
  const svd = new SingularValueDecomposition(new Matrix(rows), { computeLeftSingularVectors: false });
  const least = svd.rightSingularVectors.getColumn(2 * support.length - 1);
  return support.map((_, j) => ({ re: least[2 * j], im: least[2 * j + 1] }));
}

/** Zeros of the polynomial Π (z - x_j) · Σ w_j / (z - x_j), all at once by Aberth's iteration. */
function polesOf(support: Sample[], weights: Complex[]): Complex[] {
  const roots = support.slice(1).map((_, j) => ({ re: Math.cos(2.4 * j + 0.4), im: Math.sin(2.4 * j + 0.4) }));
  for (let iteration = 0, moved = 1; iteration < ROOT_ITERATIONS && moved > 1e-13; iteration++) {
    moved = 0;
    roots.forEach((z, own) => {
      let sum = ZERO;
      let slope = ZERO;
      let logSlope = ZERO;
      support.forEach(({ x }, j) => {
        const inverse = over(ONE, { re: z.re - x, im: z.im });
        const term = times(weights[j], inverse);
        [sum, slope, logSlope] = [plus(sum, term), minus(slope, times(term, inverse)), plus(logSlope, inverse)];
      });
      for (const other of roots) if (other !== z) logSlope = minus(logSlope, over(ONE, minus(z, other)));
      const step = over(sum, plus(slope, times(sum, logSlope)));
      if (!Number.isFinite(modulus(step))) return;
      roots[own] = minus(z, step);
      moved = Math.max(moved, modulus(step) / (1 + modulus(z)));
    });
  }
  return roots;
}

/** Stops at a misfit of `noise`, or when half of the samples are support points. Takes two samples or more. */
export function fitRational(given: Sample[], noise: number): Rational {
  const first = given[0].x;
  const last = given[given.length - 1].x;
  const centre = (first + last) / 2;
  const radius = (last - first) / 2;
  const size = Math.max(...given.map(({ value }) => modulus(value))) || 1;
  let others = given.map(({ x, value }) => ({ x: (x - centre) / radius, value: scaled(value, 1 / size) }));
  const support: Sample[] = [];
  let weights: Complex[] = [];
  let errors = others.map(({ value }) => modulus(value));
  do {
    const worst = others[Math.max(0, errors.indexOf(Math.max(...errors)))];
    support.push(worst);
    others = others.filter((sample) => sample !== worst);
    weights = weightsFor(support, others);
    errors = others.map(({ x, value }) => modulus(minus(evaluate(support, weights, x), value)));
  } while (!(Math.max(...errors) <= noise) && support.length + 2 <= others.length);
  return {
    at: (x) => scaled(evaluate(support, weights, (x - centre) / radius), size),
    poles: polesOf(support, weights).map(({ re, im }) => ({ re: centre + radius * re, im: radius * im })),
    misfit: Math.max(...errors),
  };
}
