// The O(M) ring method of Hua, Lai, Li and Lu: the Fourier coefficients of 1/ρ and τ/ρ³ come from banded recurrences,
// and are convolved with those of the kernel's smooth factors.
import type { Surface } from '../../../geometry/surface';
import type { AnchoredPolynomial } from './anchored-polynomial';
import { solveCubic, solveInverse } from './banded-recurrence';
import { integrateEnds, type RingSequences } from './recurrence-ends';
import { ringPolynomials } from './ring-polynomials';
import { scratch } from './scratch';
import { smoothFactors, type SmoothFactors } from './smooth-factors';

/**
 * With d = y - x, ρ = |d| and N = r_t × r_θ, not normalized:
 * S is exp(ikρ)/(2πρ); K is -N(y)·d (1 - ikρ) exp(ikρ)/(2πρ³); Kp is N(x)·d (1 - ikρ) exp(ikρ)/(2πρ³).
 */
export type RingOperator = 'S' | 'K' | 'Kp';

export interface RecurrenceRing {
  /** ∫ kernel(r(t, theta), r(t + offset, θs)) exp(imθs) dθs over the ring, as re, im pairs for m = -highest … highest; k ≥ 0. */
  integrals(theta: number, operator: RingOperator, k: number, highest: number): Float64Array;
}

const inverseSpace = scratch();
const cubicSpace = scratch();

function singularSequences(
  highest: number,
  squared: AnchoredPolynomial,
  numerator?: AnchoredPolynomial,
): RingSequences {
  for (let width = Math.max(squared.degree, numerator?.degree ?? 0); ; width *= 2) {
    const top = Math.max(highest, 2 * width - 1);
    const sequences = { top, width, inverse: inverseSpace(2 * top + 2), cubic: cubicSpace(2 * top + 2) };
    integrateEnds(sequences, squared, numerator);
    if (solveInverse(sequences, squared) && (!numerator || solveCubic(sequences, squared, numerator))) return sequences;
  }
}

/** The integral for ±m is exp(±imθ) times coefficient ∓m of τ/ρ³ + f/ρ + i g. */
function assemble(
  { inverse, cubic }: RingSequences,
  { bandwidth, f, g }: SmoothFactors,
  theta: number,
  highest: number,
) {
  const out = new Float64Array(4 * highest + 2);
  const cos1 = Math.cos(theta);
  const sin1 = Math.sin(theta);
  for (let m = 0, cos = 1, sin = 0; m <= highest; m++) {
    let re = cubic[2 * m] + f[0] * inverse[2 * m];
    let im = cubic[2 * m + 1] + f[0] * inverse[2 * m + 1];
    for (let n = 1; n <= bandwidth; n++) {
      const belowRe = inverse[2 * Math.abs(m - n)];
      const belowIm = n > m ? -inverse[2 * (n - m) + 1] : inverse[2 * (m - n) + 1];
      const aboveRe = inverse[2 * (m + n)];
      const aboveIm = inverse[2 * (m + n) + 1];
      re += f[2 * n] * (belowRe + aboveRe) - f[2 * n + 1] * (belowIm - aboveIm);
      im += f[2 * n] * (belowIm + aboveIm) + f[2 * n + 1] * (belowRe - aboveRe);
    }
    const gRe = m <= bandwidth ? g[2 * m] : 0;
    const gIm = m <= bandwidth ? g[2 * m + 1] : 0;
    // Integrals of the kernel's real and imaginary parts against cos mθs and sin mθs
    const realCos = re * cos + im * sin;
    const realSin = re * sin - im * cos;
    const imaginaryCos = gRe * cos + gIm * sin;
    const imaginarySin = gRe * sin - gIm * cos;
    out[2 * (highest + m)] = realCos - imaginarySin;
    out[2 * (highest + m) + 1] = imaginaryCos + realSin;
    out[2 * (highest - m)] = realCos + imaginarySin;
    out[2 * (highest - m) + 1] = imaginaryCos - realSin;
    const next = cos * cos1 - sin * sin1;
    sin = sin * cos1 + cos * sin1;
    cos = next;
  }
  return out;
}

/** Integrals over the ring at t + offset for targets on the ring at t. Build it once for all θ and operators. */
export function recurrenceRing(surface: Surface, t: number, offset: number): RecurrenceRing {
  if (!Number.isFinite(t + offset) || offset === 0) {
    throw new RangeError(`A ring integral needs two distinct rings, not t = ${t} and offset ${offset}`);
  }
  const polynomials = ringPolynomials(surface, t, offset);
  const numerators = { S: () => undefined, K: polynomials.doubleLayerNumerator, Kp: polynomials.adjointNumerator };
  return {
    integrals(theta, operator, k, highest) {
      const squared = polynomials.squaredDistance(theta);
      const numerator = numerators[operator](theta);
      const factors = smoothFactors(k, squared, numerator);
      return assemble(singularSequences(highest + factors.bandwidth, squared, numerator), factors, theta, highest);
    },
  };
}
