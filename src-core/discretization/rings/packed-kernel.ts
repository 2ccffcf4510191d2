// A kernel as the ring integrals take it: each operator is split into radial parts times factors of the geometry.
import {
  BOTH_TAUS,
  DOUBLE,
  HYPER_NORMALS,
  HYPER_TAUS,
  NO_FACTOR,
  NORMALS,
  SINGLE,
  SOURCE_TAU,
  TARGET_TAU,
  TERM_COEFFICIENT,
  TERM_FACTOR,
  TERM_KERNEL_SUM,
  TERM_LENGTH,
  TERM_RADIAL,
  TERM_WAVENUMBER,
  WEIGHT1,
  WEIGHT3,
  WEIGHT5,
} from '../../backend/rings/layout';
import { scaled } from '../../base/complex';
import type { Complex } from '../../base/values';
import type { Term } from '../kernel';

type Part = [radial: number, factor: number, multiple: number];

const PARTS: Record<Term['operator'], { wave: Part[]; still: Part[] }> = {
  S: { wave: [[SINGLE, NO_FACTOR, 1]], still: [[WEIGHT1, NO_FACTOR, 1]] },
  K: { wave: [[DOUBLE, SOURCE_TAU, -1]], still: [[WEIGHT3, SOURCE_TAU, -1]] },
  Kp: { wave: [[DOUBLE, TARGET_TAU, 1]], still: [[WEIGHT3, TARGET_TAU, 1]] },
  T: {
    wave: [
      [HYPER_NORMALS, NORMALS, 1],
      [HYPER_TAUS, BOTH_TAUS, -1],
    ],
    still: [
      [WEIGHT3, NORMALS, 1],
      [WEIGHT5, BOTH_TAUS, -3],
    ],
  },
};

export interface PackedKernel {
  /** Records of the backend's layout. */
  terms: Float64Array;
  kernelSums: number;
  /** Of the terms. */
  wavenumbers: Complex[];
}

/** Each kernel sum is one operator, and has at least one term. */
export function packKernel(kernelSums: Term[][]): PackedKernel {
  const parts = kernelSums.flatMap((terms, kernelSum) =>
    terms.flatMap(({ operator, wavenumber, coefficient }) =>
      PARTS[operator][wavenumber.re === 0 ? 'still' : 'wave'].map(([radial, factor, multiple]) => ({
        kernelSum,
        radial,
        factor,
        coefficient: scaled(coefficient, multiple),
        wavenumber,
      })),
    ),
  );
  parts.sort((a, b) => b.wavenumber.re - a.wavenumber.re || b.wavenumber.im - a.wavenumber.im);
  const terms = new Float64Array(TERM_LENGTH * parts.length);
  parts.forEach(({ kernelSum, radial, factor, coefficient, wavenumber }, i) => {
    const at = TERM_LENGTH * i;
    terms[at + TERM_KERNEL_SUM] = kernelSum;
    terms[at + TERM_RADIAL] = radial;
    terms[at + TERM_FACTOR] = factor;
    terms.set([coefficient.re, coefficient.im], at + TERM_COEFFICIENT);
    terms.set([wavenumber.re, wavenumber.im], at + TERM_WAVENUMBER);
  });
  return { terms, kernelSums: kernelSums.length, wavenumbers: kernelSums.flat().map((term) => term.wavenumber) };
}
