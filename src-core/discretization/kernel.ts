// Kernels as sums of the layer operators, which carry the factor 2 of the paper: S has the kernel exp(ikρ)/2πρ.
import type { Complex } from '../base/values';

export interface Term {
  /** `T` is T - T₀ at any wavenumber but 0, where it is T₀; that one is for targets off the source surface only. */
  operator: 'S' | 'K' | 'Kp' | 'T';
  wavenumber: Complex;
  coefficient: Complex;
}
