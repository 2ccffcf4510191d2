import type { Complex } from '../../src-core/base/values';

/** exp(ik·path) */
export function wave(k: Complex, path: number): Complex {
  const size = k.im ? Math.exp(-k.im * path) : 1;
  return { re: size * Math.cos(k.re * path), im: size * Math.sin(k.re * path) };
}
