/** Index of the interval of `breaks` that holds t; the first or last one outside them. */
export function intervalAt(breaks: ArrayLike<number>, t: number): number {
  let low = 0;
  let high = breaks.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (breaks[middle] <= t) low = middle;
    else high = middle - 1;
  }
  return low;
}
