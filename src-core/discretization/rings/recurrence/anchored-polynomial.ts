// A sequence here holds the Fourier coefficients f_n = (1/2π) ∫ f exp(-inφ) dφ of a real function, for n ≥ 0, as re, im pairs.

/**
 * A real trigonometric polynomial written as value + slope sin φ + (2 - 2 cos φ) rest(φ). Where it nearly vanishes at
 * φ = 0, as ρ² and N·d do, this form keeps the digits that its plain coefficients lose.
 */
export class AnchoredPolynomial {
  value = 0;
  slope = 0;
  readonly coefficients: Float64Array;
  private readonly rest: Float64Array;

  constructor(readonly degree: number) {
    this.coefficients = new Float64Array(2 * degree + 2);
    this.rest = new Float64Array(2 * degree + 2);
  }

  /** Call with `coefficients` filled in from n = 1; takes f(0) and f'(0) from a formula free of cancellation. */
  anchor(value: number, slope: number): void {
    const { coefficients, rest, degree } = this;
    this.value = value;
    this.slope = slope;
    // rest_n = -Σ_{j>n} (j - n) f_j
    for (let n = degree - 1, re = 0, im = 0; n >= 0; n--) {
      re += coefficients[2 * n + 2];
      im += coefficients[2 * n + 3];
      rest[2 * n] = rest[2 * n + 2] - re;
      rest[2 * n + 1] = n > 0 ? rest[2 * n + 3] - im : 0;
    }
    coefficients[0] = value + 2 * (rest[0] - rest[2]);
    coefficients[1] = 0;
  }

  /** f(φ), given cos φ and sin φ. */
  at(cos: number, sin: number): number {
    const { rest } = this;
    let re = 0;
    let im = 0;
    for (let n = this.degree - 1; n > 0; n--) {
      const real = re + rest[2 * n];
      const imaginary = im + rest[2 * n + 1];
      re = real * cos - imaginary * sin;
      im = real * sin + imaginary * cos;
    }
    return this.value + this.slope * sin + (sin * sin + (1 - cos) * (1 - cos)) * (rest[0] + 2 * re);
  }

  /** Adds (f u)_l to `out` for from ≤ l ≤ to, by way of the differences of u. Needs from ≥ degree. */
  addProduct(u: Float64Array, from: number, to: number, out: Float64Array): void {
    const { rest, degree, value, slope } = this;
    for (let l = from; l <= to; l++) {
      let re = value * u[2 * l] + (slope * (u[2 * l - 1] - u[2 * l + 3])) / 2;
      let im = value * u[2 * l + 1] - (slope * (u[2 * l - 2] - u[2 * l + 2])) / 2;
      for (let n = 1 - degree; n < degree; n++) {
        const at = 2 * (l - n);
        const bendRe = u[at] - u[at - 2] + (u[at] - u[at + 2]);
        const bendIm = u[at + 1] - u[at - 1] + (u[at + 1] - u[at + 3]);
        const restRe = rest[2 * Math.abs(n)];
        const restIm = n < 0 ? -rest[1 - 2 * n] : rest[2 * n + 1];
        re += restRe * bendRe - restIm * bendIm;
        im += restRe * bendIm + restIm * bendRe;
      }
      out[2 * l] += re;
      out[2 * l + 1] += im;
    }
  }
}
