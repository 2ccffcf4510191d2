// The boundary values of the banded recurrences, by adaptive Gauss-Legendre quadrature.
import type { AnchoredPolynomial } from './anchored-polynomial';
import { gaussLegendre, legendreValues } from '../../../numerics/gauss-legendre';

const PANEL_NODES = 24;
/** Radians of the fastest wave on one panel. With RESOLVED, this holds a panel's error near 1e-15. */
const PANEL_PHASE = 24;
/** The last two Legendre coefficients of 1/ρ² over its mean, on a panel that is far enough from every root. */
const RESOLVED = 1e-9;
/** Each of the first panels is this many times as far from φ = 0 as the one before. */
const GRADING = 3.5;
const MAX_HALVINGS = 2000;

const { nodes, weights } = gaussLegendre(PANEL_NODES);
const [lastEven, lastOdd] = [PANEL_NODES - 2, PANEL_NODES - 1].map((n) =>
  nodes.map((x, i) => (2 * n + 1) * weights[i] * legendreValues(x, PANEL_NODES)[n]),
);
const [cosines, sines, inverseSquares] = [0, 1, 2].map(() => new Float64Array(PANEL_NODES));

/** Coefficients 0 … top of 1/ρ and of τ/ρ³, of which the first and the last `width` are boundary values. */
export interface RingSequences {
  top: number;
  width: number;
  inverse: Float64Array;
  cubic: Float64Array;
}

/** Samples 1/ρ² on a panel; false if the panel does not resolve it. */
function sample(squared: AnchoredPolynomial, middle: number, half: number): boolean {
  let mean = 0;
  let even = 0;
  let odd = 0;
  for (let i = 0; i < PANEL_NODES; i++) {
    cosines[i] = Math.cos(middle + half * nodes[i]);
    sines[i] = Math.sin(middle + half * nodes[i]);
    const value = (inverseSquares[i] = 1 / squared.at(cosines[i], sines[i]));
    mean += weights[i] * value;
    even += lastEven[i] * value;
    odd += lastOdd[i] * value;
  }
  return Math.abs(even) + Math.abs(odd) < RESOLVED * mean;
}

function accumulate(sequences: RingSequences, numerator: AnchoredPolynomial | undefined, middle: number, half: number) {
  const { top, width, inverse, cubic } = sequences;
  for (let i = 0; i < PANEL_NODES; i++) {
    const cos = cosines[i];
    const sin = sines[i];
    const first = (half * weights[i] * Math.sqrt(inverseSquares[i])) / (2 * Math.PI);
    const third = numerator ? first * inverseSquares[i] * numerator.at(cos, sin) : 0;
    const phase = top * (middle + half * nodes[i]);
    const topRe = Math.cos(phase);
    const topIm = -Math.sin(phase);
    // exp(-inφ) for the head, and exp(-i(top - n)φ) for the tail
    for (let n = 0, re = 1, im = 0; n < width; n++) {
      const tail = 2 * (top - n);
      const tailRe = topRe * re + topIm * im;
      const tailIm = topIm * re - topRe * im;
      inverse[2 * n] += first * re;
      inverse[2 * n + 1] += first * im;
      inverse[tail] += first * tailRe;
      inverse[tail + 1] += first * tailIm;
      if (numerator) {
        cubic[2 * n] += third * re;
        cubic[2 * n + 1] += third * im;
        cubic[tail] += third * tailRe;
        cubic[tail + 1] += third * tailIm;
      }
      const next = re * cos + im * sin;
      im = im * cos - re * sin;
      re = next;
    }
  }
}

/** Adds the boundary values to sequences of zeros. Without a numerator τ, `cubic` is left alone. */
export function integrateEnds(sequences: RingSequences, squared: AnchoredPolynomial, numerator?: AnchoredPolynomial) {
  let halvings = 0;
  function panel(middle: number, half: number): void {
    if (sample(squared, middle, half)) return accumulate(sequences, numerator, middle, half);
    if (++halvings > MAX_HALVINGS) throw new RangeError('The source ring passes through the target');
    panel(middle - half / 2, half / 2);
    panel(middle + half / 2, half / 2);
  }
  const longest = PANEL_PHASE / (sequences.top + sequences.width);
  // ρ² ≈ value + (mean/2) φ² tells the width of the peak well enough to start from.
  let start = Math.min(1, longest / 2, Math.sqrt(squared.value / squared.coefficients[0]));
  panel(0, start);
  while (start < Math.PI) {
    const end = Math.min(Math.PI, GRADING * start, start + longest);
    panel((start + end) / 2, (end - start) / 2);
    panel(-(start + end) / 2, (end - start) / 2);
    start = end;
  }
}
