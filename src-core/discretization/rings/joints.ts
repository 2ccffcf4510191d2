// Makes a function that is a polynomial on each panel smooth where panels meet, and changes its integral against no
// smooth function: the orthogonal projection on splines. Collocation at the nodes misjudges a jump between panels.
import { legendreValues } from '../../numerics/gauss-legendre';
import { NODES, PANEL_RULE, type Panels } from './panels';

/** Weights of a panel's values in the derivative of this order at x = end, by P_n^(j)(1) = (n+j)!/(2^j j! (n-j)!). */
function derivativeRow(order: number, end: 1 | -1): Float64Array {
  return PANEL_RULE.nodes.map((x, node) =>
    legendreValues(x, NODES).reduce((sum, value, n) => {
      let atEnd = end ** (n + order);
      for (let j = 1; j <= order; j++) atEnd *= ((n + j) * (n - j + 1)) / (2 * j);
      return sum + (n + 0.5) * PANEL_RULE.weights[node] * value * atEnd;
    }, 0),
  );
}

function takeOff(vector: Float64Array, unit: Float64Array): void {
  let share = 0;
  for (let i = 0; i < unit.length; i++) share += unit[i] * vector[i];
  for (let i = 0; i < unit.length; i++) vector[i] -= share * unit[i];
}

/**
 * @param masses of each ring, in the inner product
 * @param orders derivatives below this one become continuous
 * @param pinned whether the function is also to vanish at the poles
 * @returns what changes the values on all the rings in place
 */
export function jointSmoother(
  { breaks, surface }: Panels,
  masses: Float64Array,
  orders: number,
  pinned: boolean,
): (values: Float64Array) => void {
  const count = breaks.length - 1;
  const roots = masses.map(Math.sqrt);
  const ends = ([1, -1] as const).map((end) => Array.from({ length: orders }, (_, order) => derivativeRow(order, end)));
  /** The jump of a derivative from one panel to another, either of which may be missing. */
  const jump = (before: number, after: number, order: number) => {
    const row = new Float64Array(NODES * Math.min(count, Math.max(before, after) + 1));
    [before, after].forEach((panel, side) => {
      if (panel < 0 || panel >= count) return;
      const factor = (side ? -1 : 1) / (breaks[panel + 1] - breaks[panel]) ** order;
      ends[side][order].forEach(
        (weight, i) => (row[NODES * panel + i] += (factor * weight) / roots[NODES * panel + i]),
      );
    });
    return row;
  };
  const units: Float64Array[] = [];
  /** A joint's conditions are orthogonal to all but the last few already. */
  const add = (row: Float64Array, earlier = 2 * orders) => {
    for (let pass = 0; pass < 2; pass++) for (const unit of units.slice(-earlier)) takeOff(row, unit);
    const length = Math.sqrt(row.reduce((sum, value) => sum + value * value, 0));
    units.push(row.map((value) => value / length));
  };
  const closed = surface.topology === 'torus';
  if (pinned && !closed) add(jump(-1, 0, 0));
  for (let panel = 1; panel < count; panel++)
    for (let order = 0; order < orders; order++) add(jump(panel - 1, panel, order));
  if (pinned && !closed) add(jump(count - 1, count, 0));
  for (let order = 0; closed && order < orders; order++) add(jump(count - 1, 0, order), Infinity);
  return (values) => {
    roots.forEach((root, ring) => (values[ring] *= root));
    for (const unit of units) takeOff(values, unit);
    roots.forEach((root, ring) => (values[ring] /= root));
  };
}

/** Beyond this, round-off spoils the conditions, and a panel has too few values left. */
const MOST_ORDERS = 12;

/**
 * The relative error that collocation leaves of a narrow feature's field, times the square of the number of panels.
 * Fitted to bands on a sphere: `npm run bench -- joints`.
 */
export const jointError = (orders: number, isFlux: boolean): number =>
  isFlux ? 10 ** (-2.6 - 0.33 * orders) : 10 ** (-2.3 - 0.28 * orders);

/** An odd order gains nothing on the even one before it. */
export function jointOrdersFor(tolerance: number, isFlux: boolean): number {
  let orders = 2;
  while (orders < MOST_ORDERS && jointError(orders, isFlux) > tolerance / 2) orders += 2;
  return orders;
}
