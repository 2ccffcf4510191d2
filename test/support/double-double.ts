/** An unevaluated sum of two doubles: about 32 digits. */
export type Long = readonly [high: number, low: number];

export const long = (value: number): Long => [value, 0];

function twoSum(a: number, b: number): Long {
  const sum = a + b;
  const part = sum - a;
  return [sum, a - (sum - part) + (b - part)];
}

/** The upper 26 bits, after Dekker. */
function upperHalf(a: number): number {
  const spread = 134217729 * a;
  return spread - (spread - a);
}

export function plus(a: Long, b: Long): Long {
  const [sum, error] = twoSum(a[0], b[0]);
  return twoSum(sum, error + a[1] + b[1]);
}

export const minus = (a: Long, b: Long): Long => plus(a, [-b[0], -b[1]]);

export function times(a: Long, b: Long): Long {
  const product = a[0] * b[0];
  const aHigh = upperHalf(a[0]);
  const bHigh = upperHalf(b[0]);
  const aLow = a[0] - aHigh;
  const bLow = b[0] - bHigh;
  const error = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
  return twoSum(product, error + a[0] * b[1] + a[1] * b[0]);
}
