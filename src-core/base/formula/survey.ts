// No sampling proves that a formula has no narrow feature. This halves cells of (t, θ) until bounds show that it has
// none within each: there it is a smooth function, or a few of them divided by nearly straight cuts.
import { type Bounds, boundsOver, type EncloseSum } from './bounds';
import type { Enclosure } from './enclosure';
import type { Tape } from './tape';

/** A part hides nothing that counts if its height times its area is below this share of the formula's integral. */
const NEGLIGIBLE = 1e-12;
/** In radians. Round-off blurs a shorter cell. */
const SHORTEST = 1e-9;
const MOST_CELLS = 30_000;
/** Each round halves the cells that hide at least this share of what the worst does. */
const URGENT = 1e-2;

export type Interval = [from: number, to: number];

export interface Rectangle {
  t: Interval;
  theta: Interval;
}

export interface Cell extends Rectangle, Bounds {
  area: number;
  halvings: number;
}

/** The variables of formulas as functions of (t, θ). */
export interface Chart {
  /** They cover it, and the variables are nearly quadratic in each. */
  rectangles: Rectangle[];
  over(rectangle: Rectangle): { variables: Enclosure[]; area: number; encloseSum?: EncloseSum };
  /** Valid until the next call. */
  at(t: number, theta: number): ArrayLike<number>;
}

export interface Survey {
  cells: Cell[];
  /** A bound on what the cells may still hide, as a share of the integral. It is 0 unless the formula is too intricate. */
  unexplained: number;
}

export const lengthOf = ([from, to]: Interval): number => to - from;
export const within = ([from, to]: Interval, share: number): number => from + share * (to - from);

export const divided = (interval: Interval, count: number): Interval[] =>
  Array.from({ length: count }, (_, i) => [
    within(interval, i / count),
    i + 1 < count ? within(interval, (i + 1) / count) : interval[1],
  ]);

export const tiled = (ts: Interval[], thetas: Interval[]): Rectangle[] =>
  ts.flatMap((t) => thetas.map((theta) => ({ t, theta })));

/** Whether a cell is cut, or was halved so often that even samples could step over what it holds. */
export const isFine = (cell: Cell): boolean => cell.cuts.length > 0 || cell.halvings > 1;

const hiddenIn = ({ hiddenT, hiddenH, area }: Cell): number => (hiddenT + hiddenH) * area;

/** None if the cell is as short as can be in the direction that matters. */
function halves({ t, theta, hiddenT, hiddenH }: Cell): Rectangle[] {
  const inT = 2 * hiddenT >= hiddenH && lengthOf(t) > SHORTEST;
  const inTheta = 2 * hiddenH >= hiddenT && lengthOf(theta) > SHORTEST;
  return inT || inTheta ? tiled(divided(t, inT ? 2 : 1), divided(theta, inTheta ? 2 : 1)) : [];
}

export function surveyFormulas(tape: Tape, chart: Chart): Survey {
  const cellOf = (rectangle: Rectangle, halvings = 0): Cell => {
    const { variables, area, encloseSum } = chart.over(rectangle);
    return { ...rectangle, ...boundsOver(tape, variables, encloseSum), area, halvings };
  };
  const cells: Cell[] = [];
  let settled = 0;
  for (let open = chart.rectangles.map((whole) => cellOf(whole)); ;) {
    const integral = open.reduce((sum, { least, area }) => sum + least * area, settled);
    const worst = open.reduce((most, cell) => Math.max(most, hiddenIn(cell)), 0);
    if (!open.length || cells.length + open.length > MOST_CELLS + chart.rectangles.length) {
      const hidden = open.reduce((sum, cell) => sum + hiddenIn(cell), 0);
      return { cells: cells.concat(open), unexplained: hidden && Math.min(1, hidden / integral) };
    }
    open = open.flatMap((cell) => {
      const parts = hiddenIn(cell) > NEGLIGIBLE * integral ? halves(cell) : [];
      if (parts.length)
        return hiddenIn(cell) < URGENT * worst ? cell : parts.map((part) => cellOf(part, cell.halvings + 1));
      cells.push(cell);
      settled += cell.least * cell.area;
      return [];
    });
  }
}
