import type { Complex } from '../../src-core/base/values';

export type Scalar = number | Complex;

/** (re + i im) 2^exponent. Bessel functions of high order leave the range of doubles; their products come back. */
export class Wide {
  readonly re: number;
  readonly im: number;
  readonly exponent: number;

  constructor(re: number, im = 0, exponent = 0) {
    const size = Math.abs(re) + Math.abs(im);
    const shift = size > 1e60 || (size < 1e-60 && size > 0) ? Math.round(Math.log2(size)) : 0;
    const factor = shift ? 2 ** -shift : 1;
    this.re = re * factor;
    this.im = im * factor;
    this.exponent = size === 0 ? -Infinity : exponent + shift;
  }

  static of(value: Scalar): Wide {
    return typeof value === 'number' ? new Wide(value) : new Wide(value.re, value.im);
  }

  /** exp(iz) */
  static cis(z: Wide): Wide {
    const { re, im } = z.complex();
    const exponent = Math.abs(im) > 600 ? Math.round(-im / Math.LN2) : 0;
    const size = Math.exp(-im - exponent * Math.LN2);
    return new Wide(size * Math.cos(re), size * Math.sin(re), exponent);
  }

  plus(other: Wide): Wide {
    if (other.exponent === this.exponent) return new Wide(this.re + other.re, this.im + other.im, this.exponent);
    if (other.exponent > this.exponent) return other.plus(this);
    const factor = 2 ** (other.exponent - this.exponent);
    return new Wide(this.re + factor * other.re, this.im + factor * other.im, this.exponent);
  }

  minus(other: Wide): Wide {
    return this.plus(other.times(-1));
  }

  times(other: Wide | number): Wide {
    if (typeof other === 'number') return new Wide(this.re * other, this.im * other, this.exponent);
    const { re, im, exponent } = other;
    return new Wide(this.re * re - this.im * im, this.re * im + this.im * re, this.exponent + exponent);
  }

  over({ re, im, exponent }: Wide): Wide {
    const square = re * re + im * im;
    const real = (this.re * re + this.im * im) / square;
    return new Wide(real, (this.im * re - this.re * im) / square, this.exponent - exponent);
  }

  realPart(): Wide {
    return new Wide(this.re, 0, this.exponent);
  }

  complex(): Complex {
    const factor = 2 ** this.exponent;
    return { re: this.re * factor, im: this.im * factor };
  }

  abs(): number {
    return Math.hypot(this.re, this.im) * 2 ** this.exponent;
  }
}

export const ZERO = new Wide(0);
export const ONE = new Wide(1);
export const I = new Wide(0, 1);

/** i^n, for any whole n. */
export const powerOfI = (n: number): Wide => [ONE, I, ONE.times(-1), I.times(-1)][n & 3];
