// A surface's points and normals as the variables x, y, z, nx, ny, nz of a formula.
import type { EncloseSum } from '../base/formula/bounds';
import { affine, type Enclosure } from '../base/formula/enclosure';
import { type Chart, divided, lengthOf, type Rectangle, tiled, within } from '../base/formula/survey';
import { Frame, NORMAL, R } from './frame';
import { parameterLength, type Surface } from './surface';

/** On the bends that nine samples of a rectangle show. */
const BEND_MARGIN = 1.5;
const LEAST_DIVISIONS = 8;

export class SurfaceChart implements Chart {
  /** Set by `at`. */
  readonly frame: Frame;
  readonly rectangles: Rectangle[];
  private readonly variables = new Float64Array(6);
  private ring = NaN;

  constructor(surface: Surface) {
    const { breaks, modes } = surface;
    this.frame = new Frame(surface);
    const stretches = Array.from(breaks.subarray(1)).flatMap((end, piece) => {
      const count = Math.ceil((LEAST_DIVISIONS * (end - breaks[piece])) / parameterLength(surface) - 1e-9);
      return divided([breaks[piece], end], count);
    });
    this.rectangles = tiled(stretches, divided([0, 2 * Math.PI], Math.max(LEAST_DIVISIONS, modes)));
  }

  at(t: number, theta: number): Float64Array {
    const { frame, variables } = this;
    if (t !== this.ring) frame.ring((this.ring = t));
    const { values } = frame.at(theta);
    for (let axis = 0; axis < 3; axis++) {
      variables[axis] = values[R + axis];
      variables[3 + axis] = values[NORMAL + axis];
    }
    return variables;
  }

  over({ t, theta }: Rectangle): ReturnType<Chart['over']> {
    const samples = new Float64Array(9 * 6);
    let jacobians = 0;
    for (let i = 0; i < 9; i++) {
      samples.set(this.at(within(t, Math.floor(i / 3) / 2), within(theta, (i % 3) / 2)), 6 * i);
      jacobians += this.frame.jacobian;
    }
    const variables = Array.from({ length: 6 }, (_, variable) =>
      planeThrough((i, j) => samples[18 * i + 6 * j + variable]),
    );
    const encloseSum: EncloseSum = ({ constant, factors }) =>
      planeThrough((i, j) =>
        factors.reduce((sum, factor, at) => sum + factor * samples[18 * i + 6 * j + at], constant),
      );
    return { variables, encloseSum, area: (jacobians / 9) * lengthOf(t) * lengthOf(theta) };
  }
}

/** @param at the value at the start, middle and end (0, 1, 2) of t and of θ */
function planeThrough(at: (i: number, j: number) => number): Enclosure {
  const [slopeT, slopeH] = [(at(2, 1) - at(0, 1)) / 2, (at(1, 2) - at(1, 0)) / 2];
  let [bendT, bendH] = [0, 0];
  for (let i = 0; i < 3; i++) {
    bendT = Math.max(bendT, Math.abs((at(0, i) + at(2, i)) / 2 - at(1, i)));
    bendH = Math.max(bendH, Math.abs((at(i, 0) + at(i, 2)) / 2 - at(i, 1)));
  }
  const twist = Math.abs(at(2, 2) - at(2, 0) - at(0, 2) + at(0, 0)) / 8;
  return affine(at(1, 1), slopeT, slopeH, BEND_MARGIN * (bendT + twist), BEND_MARGIN * (bendH + twist));
}
