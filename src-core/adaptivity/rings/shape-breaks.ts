// A surface in many pieces has features far shorter than a panel, such as a rounded edge. Grids that spread their
// panels evenly may each cut across one, and be wrong alike; so such panels are split where the pieces meet.
import type { Grid } from '../../case/result';
import { Frame, NORMAL, R_T } from '../../geometry/frame';
import type { Surface } from '../../geometry/surface';
import { NODES, PANEL_RULE } from '../../discretization/rings/panels';
import type { RingModel } from './model';
import { legendreTailOf } from '../../discretization/rings/tails';

/** A surface in no more pieces is smooth on the scale of its curvature, which the grids follow. */
const FEW_PIECES = 5;
/** Off a body of revolution, panels are dear and rings limit the accuracy: the shape gets this share of the digits. */
const GENERAL_SHARE = 0.5;
/** A break this near to a panel's end, as a share of its length, is not worth a panel. */
const SLIVER = 0.02;

export const isPieced = ({ breaks }: Surface): boolean => breaks.length - 1 > FEW_PIECES;

/** The worst Legendre tail of the unit normal, and of the speed |r_t| over its greatest, along a few meridians. */
function shapeTail(frame: Frame, from: number, to: number): number {
  const meridians = Math.min(7, 2 * frame.surface.modes + 1);
  const lines = Array.from({ length: 4 * meridians }, () => new Float64Array(NODES));
  let fastest = 0;
  PANEL_RULE.nodes.forEach((x, node) => {
    frame.ring(from + ((to - from) * (1 + x)) / 2);
    for (let j = 0; j < meridians; j++) {
      const { values } = frame.at((2 * Math.PI * j) / meridians);
      for (let axis = 0; axis < 3; axis++) lines[4 * j + axis][node] = values[NORMAL + axis];
      fastest = Math.max(fastest, (lines[4 * j + 3][node] = Math.sqrt(frame.dot(R_T, R_T))));
    }
  });
  return Math.max(...lines.map((line, i) => legendreTailOf(i % 4 < 3 ? line : line.map((speed) => speed / fastest))));
}

/** The grid, with every panel split that spans three pieces or more and leaves the shape more than this `tail`. */
export function splitAtFeatures({ surfaces, revolution }: RingModel, body: number, given: Grid, tail: number): Grid {
  const surface = surfaces[body];
  const target = revolution ? tail : tail ** GENERAL_SHARE;
  if (!isPieced(surface)) return given;
  const { breaks, ringPoints } = given;
  const frame = new Frame(surface);
  const grid: Grid = { breaks: [breaks[0]], ringPoints: [] };
  const lay = (from: number, to: number, points: number): void => {
    const margin = SLIVER * (to - from);
    const joints = surface.breaks.filter((t) => t > from + margin && t < to - margin);
    if (joints.length > 1 && shapeTail(frame, from, to) > target) {
      lay(from, joints[joints.length >> 1], points);
      lay(joints[joints.length >> 1], to, points);
    } else {
      grid.breaks.push(to);
      grid.ringPoints.push(points);
    }
  };
  ringPoints.forEach((points, panel) => lay(breaks[panel], breaks[panel + 1], points));
  return grid;
}
