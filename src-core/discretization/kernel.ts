// Kernels as sums of the layer operators, which carry the factor 2 of the paper: S has the kernel exp(ikρ)/2πρ.
import type { Complex } from '../base/values';
import { scaled } from '../base/complex';

export interface Term {
  /** `T` is T - T₀ at any wavenumber but 0, where it is T₀; that one is for targets off the source surface only. */
  operator: 'S' | 'K' | 'Kp' | 'T';
  wavenumber: Complex;
  coefficient: Complex;
}

// The fields of kernels/assembly/samples.ts
const [NONE, SOURCE_TAU, TARGET_TAU, NORMALS, BOTH_TAUS] = [-1, 0, 1, 2, 3];
const [WEIGHT1, WEIGHT3, WEIGHT5, SINGLE, DOUBLE, HYPER_NORMALS, HYPER_TAUS] = [4, 5, 6, 9, 11, 13, 15];

type Part = [radial: number, factor: number, multiple: number];

// prettier-ignore
const PARTS: Record<Term['operator'], { wave: Part[]; still: Part[] }> = {
  S: { wave: [[SINGLE, NONE, 1]], still: [[WEIGHT1, NONE, 1]] },
  K: { wave: [[DOUBLE, SOURCE_TAU, -1]], still: [[WEIGHT3, SOURCE_TAU, -1]] },
  Kp: { wave: [[DOUBLE, TARGET_TAU, 1]], still: [[WEIGHT3, TARGET_TAU, 1]] },
  T: {
    wave: [[HYPER_NORMALS, NORMALS, 1], [HYPER_TAUS, BOTH_TAUS, -1]],
    still: [[WEIGHT3, NORMALS, 1], [WEIGHT5, BOTH_TAUS, -3]],
  },
};

export interface PackedKernel {
  /** As `selectKernel` reads them. */
  terms: Float64Array;
  termCount: number;
  kernelSums: number;
  /** Of the terms. */
  wavenumbers: Complex[];
}

/** Each kernel sum is one operator, and has at least one term. */
export function packKernel(kernelSums: Term[][]): PackedKernel {
  const records = kernelSums.flatMap((terms, kernelSum) =>
    terms.flatMap(({ operator, wavenumber, coefficient }) =>
      PARTS[operator][wavenumber.re === 0 ? 'still' : 'wave'].map(([radial, factor, multiple]) => {
        const { re, im } = scaled(coefficient, multiple);
        return [kernelSum, radial, factor, re, im, wavenumber.re, wavenumber.im];
      }),
    ),
  );
  records.sort((a, b) => b[5] - a[5] || b[6] - a[6]);
  return {
    terms: Float64Array.from(records.flat()),
    termCount: records.length,
    kernelSums: kernelSums.length,
    wavenumbers: kernelSums.flat().map((term) => term.wavenumber),
  };
}
