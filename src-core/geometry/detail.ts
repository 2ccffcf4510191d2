// What a survey finds of a formula on a surface: its steps, kinks and narrow features, which samples may miss.
import { memoize } from '../base/memo';
import type { Complex, Vector } from '../base/values';
import { firstSharpArgument } from '../base/formula/bounds';
import { Cutter, isWide, otherThan, parametersOn } from '../numerics/cuts';
import { affine } from '../base/formula/enclosure';
import { type Cell, isFine, lengthOf, surveyFormulas, within } from '../base/formula/survey';
import { hasSharpStep, type Tape, TapeRunner } from '../base/formula/tape';
import { Frame, NORMAL, R } from './frame';
import type { Surface } from './surface';
import { SurfaceChart } from './surface-chart';
import { add, cross, dot, norm, normalize, scale } from '../base/vector';

/** As shares of the largest value: a change across a cut that is a jump, and a sixth difference that is a kink. */
const [LEAST_JUMP, LEAST_KINK] = [1e-5, 1e-9];
/** Of the points of that difference, as a share of the smooth parts beside the cut. */
const KINK_SPACING = 5e-3;
const SIXTH_DIFFERENCE = [1, -6, 15, -20, 15, -6, 1];
const LINES_A_CELL = 8;
const MEAN_ORDER = 12;
/** Steps of the golden angle fall in step with no wave. */
const GOLDEN_ANGLE = 2.39996;

export interface Feature {
  t: number;
  theta: number;
  position: Vector;
  /** The span of t, and the length in metres, over which the formula is smooth there. Both are 0 on a cut. */
  span: number;
  size: number;
}

export class Detail {
  readonly chart: SurfaceChart;
  readonly cutter: Cutter;
  readonly cells: Cell[];
  /** See `Survey`. */
  readonly unexplained: number;
  /** Values there show whatever the formula does. */
  readonly probes: [t: number, theta: number][];
  readonly features: Feature[] = [];
  /** Whether the value jumps, and whether it or a low derivative does. */
  jumps = false;
  isBroken = false;
  private readonly runner: TapeRunner;

  constructor(
    private readonly tape: Tape,
    surface: Surface,
  ) {
    this.chart = new SurfaceChart(surface);
    this.cutter = new Cutter(tape, this.chart);
    this.runner = new TapeRunner(tape);
    ({ cells: this.cells, unexplained: this.unexplained } = surveyFormulas(tape, this.chart));
    const fine = this.cells.filter(isFine);
    this.probes = fine.flatMap((cell) => this.cutter.probes(cell));
    const peak = fine.length && this.peak();
    for (const cell of fine) {
      if (cell.cuts.length) this.findCuts(cell, peak);
      if (cell.halvings > 1) this.addSmoothFeature(cell);
    }
  }

  /** Whether the value is the same all round each ring. */
  isAxisymmetric(): boolean {
    const slack = LEAST_KINK * this.peak();
    return this.everywhere().every(
      ([t, theta]) => apart(this.valueAt(t, theta), this.valueAt(t, theta + GOLDEN_ANGLE)) <= slack,
    );
  }

  private everywhere(): [t: number, theta: number][] {
    return this.probes.concat(this.cells.map(({ t, theta }) => [within(t, 0.41), within(theta, 0.37)]));
  }

  private peak(): number {
    const sizes = this.everywhere().map((place) => apart(this.valueAt(...place), { re: 0, im: 0 }));
    return sizes.reduce((most, size) => (size > most ? size : most), 0);
  }

  private valueAt(t: number, theta: number): Complex {
    const values = this.runner.run(this.chart.at(t, theta));
    const [real, imaginary] = this.tape.results;
    return { re: values[real], im: values[imaginary] ?? 0 };
  }

  private addFeature(t: number, theta: number, span: number, size: number): void {
    this.chart.at(t, theta);
    this.features.push({ t, theta, position: this.chart.frame.vector(R), span, size });
  }

  private addSmoothFeature({ t, theta, area }: Cell): void {
    const [start, end] = t.map((each) => [...this.chart.at(each, theta[0])].slice(0, 3) as Vector);
    const along = norm(add(end, scale(start, -1)));
    this.addFeature(within(t, 0.5), within(theta, 0.5), lengthOf(t), Math.min(along, area / along));
  }

  /** A cut counts only if the value shows it: the branches of atan2, say, may join smoothly. */
  private findCuts(cell: Cell, peak: number): void {
    for (let i = 0.5; i < LINES_A_CELL; i++) {
      const line = { along: cell.across, at: within(cell[otherThan(cell.across)], i / LINES_A_CELL) };
      const valueAt = (x: number) => this.valueAt(...parametersOn(line, x));
      // A cut may run along the cell's side.
      const whole = cell[cell.across];
      const parts = this.cutter.partsOf(cell, line, [within(whole, -1e-3), within(whole, 1.001)]).filter(isWide);
      parts.slice(1).forEach((after, part) => {
        const before = parts[part];
        const spacing = KINK_SPACING * Math.min(lengthOf(whole), 1e3 * lengthOf(before), 1e3 * lengthOf(after));
        const jumps = apart(valueAt(before[1] - 1e-13), valueAt(after[0] + 1e-13)) > LEAST_JUMP * peak;
        const difference = { re: 0, im: 0 };
        SIXTH_DIFFERENCE.forEach((weight, j) => {
          const { re, im } = valueAt(after[0] + (j - 2.7) * spacing);
          difference.re += weight * re;
          difference.im += weight * im;
        });
        if (!jumps && Math.hypot(difference.re, difference.im) <= LEAST_KINK * peak) return;
        this.jumps ||= jumps;
        this.isBroken = true;
        this.addFeature(...parametersOn(line, after[0]), 0, 0);
      });
    }
  }
}

const apart = (a: Complex, b: Complex): number => Math.hypot(a.re - b.re, a.im - b.im);

const details = memoize((tape: Tape) =>
  memoize((surface: Surface) => {
    const detail = hasSharpStep(tape) ? new Detail(tape, surface) : undefined;
    return detail?.probes.length ? detail : undefined;
  }),
);

/** Undefined if the formula is smooth on the scale of the surface itself. */
export const detailOf = (tape: Tape, surface: Surface): Detail | undefined => details(tape)(surface);

/** The mean over a surface of a smooth function of a formula's value. */
export function surfaceMean(tape: Tape, surface: Surface, valueOf: (point: Vector, normal: Vector) => number): number {
  const valueAt = (frame: Frame) => valueOf(frame.vector(R), frame.vector(NORMAL));
  if (tape.steps.every(({ name }) => name !== 'variable')) return valueAt(new Frame(surface).ring(1).at(0));
  const { cells, cutter, chart } = detailOf(tape, surface) ?? new Detail(tape, surface);
  let [integral, area] = [0, 0];
  for (const line of cells.flatMap((cell) => cutter.lines(cell, cell, { t: MEAN_ORDER, theta: MEAN_ORDER }))) {
    line.nodes.forEach((x, node) => {
      chart.at(...parametersOn(line, x));
      integral += line.weights[node] * chart.frame.jacobian * valueAt(chart.frame);
      area += line.weights[node] * chart.frame.jacobian;
    });
  }
  return integral / area;
}

/** The axis about which a formula on a sphere is symmetric, if it is: its gradients lie in planes through that axis. */
export function axisOnSphere(tape: Tape, centre: Vector, radius: number): Vector | undefined {
  const STEP = 1e-6;
  const places: Vector[] = [
    [0.31, 0.58, 0.75],
    [-0.83, 0.47, 0.21],
    [0.39, -0.77, 0.49],
  ];
  const planes = places.map(normalize).map((normal) => {
    const first = normalize(cross(normal, [0, 0, 1]));
    const second = cross(normal, first);
    const along = (length: number, from: Vector) =>
      normal.map((part, axis) =>
        affine(from[axis] + length * part, STEP * length * first[axis], STEP * length * second[axis]),
      );
    const argument = firstSharpArgument(tape, [...along(radius, centre), ...along(1, [0, 0, 0])]);
    return add(scale(second, argument?.slopeT ?? 0), scale(first, -(argument?.slopeH ?? 0)));
  });
  const axis = planes
    .map((plane, i) => cross(plane, planes[(i + 1) % 3]))
    .reduce((a, b) => (norm(b) > norm(a) ? b : a));
  const isCommon =
    norm(axis) > 0 && planes.every((plane) => Math.abs(dot(plane, axis)) <= 1e-9 * norm(plane) * norm(axis));
  return isCommon ? normalize(axis) : undefined;
}
