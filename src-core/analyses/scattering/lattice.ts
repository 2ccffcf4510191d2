// A field on a lattice of points, from few evaluations: each round halves the spacing, by interpolation where that is safe.

/** The midpoint of six equally spaced values. */
const QUINTIC = [3, -25, 150, 150, -25, 3].map((weight) => weight / 256);
/** The error of a cubic, from the fourth difference on either side: one alone can vanish by chance. */
const CUBIC_ERRORS = [
  [1, -4, 6, -4, 1, 0],
  [0, 1, -4, 6, -4, 1],
].map((row) => row.map((weight) => (3 * weight) / 128));
/** The most that they may be, as a share of the values. */
const AGREEMENT = 1e-3;
/** The wave's phase between first samples; it keeps an undersampled wave from looking smooth. */
const LONGEST_PHASE = 1;
const LONGEST_STRIDE = 8;

export interface Lattice {
  columns: number;
  /** For each point, the column varying fastest; null where there is no fluid. */
  regions: (number | null)[];
  /** The most that a wave's phase changes between neighbours. */
  phase: number;
}

/** Returns re, im pairs, as `evaluate` does for the points that it is given. */
export async function fillLattice(
  { columns, regions, phase }: Lattice,
  evaluate: (indices: number[]) => Promise<Float64Array>,
): Promise<Float64Array> {
  const rows = regions.length / columns;
  const values = new Float64Array(2 * regions.length);

  /** From the points 1, 3 and 5 strides to each side, along a line whose points are `step` apart in the lattice. */
  const interpolate = (index: number, step: number, stride: number): boolean => {
    for (let i = -5 * stride; i <= 5 * stride; i++) if (regions[index + i * step] !== regions[index]) return false;
    const weighted = (weights: number[], part: number) => {
      let sum = 0;
      for (let i = 0; i < 6; i++) sum += weights[i] * values[2 * (index + (2 * i - 5) * stride * step) + part];
      return sum;
    };
    for (let part = 0; part < 2; part++) values[2 * index + part] = weighted(QUINTIC, part);
    const allowed = AGREEMENT ** 2 * (values[2 * index] ** 2 + values[2 * index + 1] ** 2);
    return CUBIC_ERRORS.every((weights) => weighted(weights, 0) ** 2 + weighted(weights, 1) ** 2 <= allowed);
  };

  const fill = async (
    [firstRow, rowStep]: number[],
    [firstColumn, columnStep]: number[],
    isFilled?: (index: number, row: number, column: number) => boolean,
  ) => {
    const wanted: number[] = [];
    for (let row = firstRow; row < rows; row += rowStep) {
      for (let column = firstColumn; column < columns; column += columnStep)
        if (!isFilled?.(row * columns + column, row, column)) wanted.push(row * columns + column);
    }
    const found = await evaluate(wanted);
    wanted.forEach((index, i) => values.set(found.subarray(2 * i, 2 * i + 2), 2 * index));
  };

  let spacing = LONGEST_STRIDE;
  while (spacing > 1 && spacing * phase > LONGEST_PHASE) spacing /= 2;
  await fill([0, spacing], [0, spacing]);
  for (let stride = spacing / 2; stride >= 1; stride /= 2) {
    const hasRoom = (place: number, count: number) => place >= 5 * stride && place + 5 * stride < count;
    const between = [stride, 2 * stride];
    await fill([0, 2 * stride], between, (at, _, column) => hasRoom(column, columns) && interpolate(at, 1, stride));
    await fill(between, [0, stride], (at, row) => hasRoom(row, rows) && interpolate(at, columns, stride));
  }
  return values;
}
