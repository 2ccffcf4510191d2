// The recurrences of Hua, Lai, Li and Lu as boundary value problems. With c the Fourier coefficients of ρ²:
//   u of 1/ρ:   Σ_j (l + j) c_{l-j} u_j = 0,  from 2ρ² (1/ρ)' + (ρ²)'/ρ = 0
//   v of τ/ρ³:  Σ_j c_{l-j} v_j = (τ u)_l
// Both matrices are Hermitian and banded. For a close ring their condition grows like top², so the solution is refined
// with a residual taken in anchored form.
import type { AnchoredPolynomial } from './anchored-polynomial';
import type { RingSequences } from './recurrence-ends';
import { scratch } from './scratch';

/** The solve, then one step of refinement. */
const PASSES = 2;

const factorSpace = scratch();
const residualSpace = scratch();
const productSpace = scratch();
const weightedSpace = scratch();

/**
 * Cholesky factor L for rows from … to of the matrix c_{l-j}, times l + j if `weighted`. Entry (l, l - n) is the pair at
 * l (band + 1) + n; the diagonal holds reciprocals. Nothing if the matrix is not positive definite.
 */
function factorize(squared: AnchoredPolynomial, from: number, to: number, weighted: boolean): Float64Array | undefined {
  const { degree: band, coefficients } = squared;
  const stride = 2 * (band + 1);
  const factor = factorSpace((to + 1) * stride);
  for (let l = from; l <= to; l++) {
    const reach = Math.min(band, l - from);
    for (let n = reach; n >= 0; n--) {
      const weight = weighted ? 2 * l - n : 1;
      const row = l * stride;
      const other = (l - n) * stride;
      let re = weight * coefficients[2 * n];
      let im = weight * coefficients[2 * n + 1];
      for (let a = row + 2 * n + 2, b = other + 2; a <= row + 2 * reach; a += 2, b += 2) {
        re -= factor[a] * factor[b] + factor[a + 1] * factor[b + 1];
        im -= factor[a + 1] * factor[b] - factor[a] * factor[b + 1];
      }
      if (n > 0) {
        factor[row + 2 * n] = re * factor[other];
        factor[row + 2 * n + 1] = im * factor[other];
      } else if (re > 0) factor[row] = 1 / Math.sqrt(re);
      else return undefined;
    }
  }
  return factor;
}

/** Subtracts (L L*)⁻¹ x from `unknowns`; spoils x. */
function correct(
  factor: Float64Array,
  band: number,
  from: number,
  to: number,
  x: Float64Array,
  unknowns: Float64Array,
) {
  const stride = 2 * (band + 1);
  for (let l = from; l <= to; l++) {
    let re = x[2 * l];
    let im = x[2 * l + 1];
    for (let j = Math.max(from, l - band); j < l; j++) {
      const at = l * stride + 2 * (l - j);
      re -= factor[at] * x[2 * j] - factor[at + 1] * x[2 * j + 1];
      im -= factor[at] * x[2 * j + 1] + factor[at + 1] * x[2 * j];
    }
    x[2 * l] = re * factor[l * stride];
    x[2 * l + 1] = im * factor[l * stride];
  }
  for (let l = to; l >= from; l--) {
    let re = x[2 * l];
    let im = x[2 * l + 1];
    for (let j = Math.min(to, l + band); j > l; j--) {
      const at = j * stride + 2 * (j - l);
      re -= factor[at] * x[2 * j] + factor[at + 1] * x[2 * j + 1];
      im -= factor[at] * x[2 * j + 1] - factor[at + 1] * x[2 * j];
    }
    unknowns[2 * l] -= x[2 * l] = re * factor[l * stride];
    unknowns[2 * l + 1] -= x[2 * l + 1] = im * factor[l * stride];
  }
}

/** Fills in `inverse` between its boundary values. False if the matrix is not definite, which a larger width cures. */
export function solveInverse({ top, width, inverse }: RingSequences, squared: AnchoredPolynomial): boolean {
  const length = 2 * top + 2;
  const factor = factorize(squared, width, top - width, true);
  if (!factor) return false;
  for (let pass = 0; pass < PASSES; pass++) {
    const residual = residualSpace(length);
    const weighted = weightedSpace(length);
    squared.addProduct(inverse, width, top - width, residual);
    for (let i = 0; i < length; i++) {
      residual[i] *= i >> 1;
      weighted[i] = (i >> 1) * inverse[i];
    }
    squared.addProduct(weighted, width, top - width, residual);
    correct(factor, squared.degree, width, top - width, residual, inverse);
  }
  return true;
}

/** Fills in `cubic` between its boundary values, once `inverse` is known. */
export function solveCubic(
  sequences: RingSequences,
  squared: AnchoredPolynomial,
  numerator: AnchoredPolynomial,
): boolean {
  const { top, width, inverse, cubic } = sequences;
  const length = 2 * top + 2;
  const factor = factorize(squared, width, top - width, false);
  if (!factor) return false;
  const right = productSpace(length);
  numerator.addProduct(inverse, width, top - width, right);
  for (let pass = 0; pass < PASSES; pass++) {
    const residual = residualSpace(length);
    for (let i = 0; i < length; i++) residual[i] = -right[i];
    squared.addProduct(cubic, width, top - width, residual);
    correct(factor, squared.degree, width, top - width, residual, cubic);
  }
  return true;
}
