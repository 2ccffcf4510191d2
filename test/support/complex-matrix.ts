// Plain twins of the matrix loops. Row-major, re and im interleaved, strides in complex elements.

/** Seeded values in (-1, 1). */
export function randomComplex(count: number, seed: number): Float64Array {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return Float64Array.from({ length: 2 * count }, () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  });
}

export function plainMultiplyAdd(rows, columns, inner, a, aStride, b, bStride, c, cStride, sign) {
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < inner; k++) {
      const re = sign * a[2 * (i * aStride + k)];
      const im = sign * a[2 * (i * aStride + k) + 1];
      for (let j = 0; j < columns; j++) {
        const from = 2 * (k * bStride + j);
        const to = 2 * (i * cStride + j);
        c[to] += re * b[from] - im * b[from + 1];
        c[to + 1] += re * b[from + 1] + im * b[from];
      }
    }
  }
}

export function plainMultiplyVector(rows, columns, a, x, aStride = columns) {
  const y = new Float64Array(2 * rows);
  plainMultiplyAdd(rows, 1, columns, a, aStride, x, 1, y, 1, 1);
  return y;
}

/** Unblocked elimination, pivoting on |re| + |im|. */
export function plainFactorLu(n, matrix) {
  const lu = matrix.slice();
  const pivots = new Int32Array(n);
  const from = (i, j) => lu.subarray(2 * (i * n + j), 2 * (i + 1) * n);
  const size = ([re, im]) => Math.abs(re) + Math.abs(im);
  for (let k = 0; k < n; k++) {
    pivots[k] = k;
    for (let i = k; i < n; i++) if (size(from(i, k)) > size(from(pivots[k], k))) pivots[k] = i;
    const kept = from(k, 0).slice();
    from(k, 0).set(from(pivots[k], 0));
    from(pivots[k], 0).set(kept);
    const [re, im] = from(k, k);
    const inverse = [re / (re * re + im * im), -im / (re * re + im * im)];
    for (let i = k + 1; i < n; i++) {
      const factor = plainMultiplyVector(1, 1, from(i, k), inverse);
      from(i, k).set(factor);
      plainMultiplyAdd(1, n - k - 1, 1, factor, 1, from(k, k + 1), n, from(i, k + 1), n, -1);
    }
  }
  return { lu, pivots };
}

/** NaN if either array holds one, or `actual` is the shorter. */
export function largestDifference(actual, expected) {
  return expected.reduce((largest, value, i) => Math.max(largest, Math.abs(actual[i] - value)), 0);
}
