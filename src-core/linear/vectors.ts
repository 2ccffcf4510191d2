// Complex vectors, re and im interleaved.

export type ComplexTuple = readonly [re: number, im: number];

export function norm(x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * x[i];
  if (sum > 1e-280 && sum < Infinity) return Math.sqrt(sum);
  // The squares left the range of doubles.
  return x.reduce((length, value) => Math.hypot(length, value), 0);
}

export function divided(x: Float64Array, divisor: number): Float64Array {
  const quotient = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) quotient[i] = x[i] / divisor;
  return quotient;
}

/** y += factor·x */
export function addMultiple(y: Float64Array, factor: ComplexTuple, x: Float64Array): void {
  const [re, im] = factor;
  for (let i = 0; i < y.length; i += 2) {
    y[i] += re * x[i] - im * x[i + 1];
    y[i + 1] += re * x[i + 1] + im * x[i];
  }
}

/** w -= factor·x, then returns Σ conj(next) w. One pass over w does both. */
function subtractThenProject(
  w: Float64Array,
  re: number,
  im: number,
  x: Float64Array,
  next: Float64Array,
): ComplexTuple {
  let sumRe = 0;
  let sumIm = 0;
  for (let i = 0; i < w.length; i += 2) {
    const xRe = x[i];
    const xIm = x[i + 1];
    const nextRe = next[i];
    const nextIm = next[i + 1];
    const wRe = w[i] - (re * xRe - im * xIm);
    const wIm = w[i + 1] - (re * xIm + im * xRe);
    w[i] = wRe;
    w[i + 1] = wIm;
    sumRe += nextRe * wRe + nextIm * wIm;
    sumIm += nextRe * wIm - nextIm * wRe;
  }
  return [sumRe, sumIm];
}

/** Modified Gram-Schmidt: removes from w its parts along an orthonormal basis, and adds them to `coefficients`. */
export function projectOut(basis: readonly Float64Array[], w: Float64Array, coefficients: Float64Array): void {
  let re = 0;
  let im = 0;
  for (let j = 0; j < basis.length; j++) {
    [re, im] = subtractThenProject(w, re, im, basis[Math.max(j - 1, 0)], basis[j]);
    coefficients[2 * j] += re;
    coefficients[2 * j + 1] += im;
  }
  addMultiple(w, [-re, -im], basis[basis.length - 1]);
}
