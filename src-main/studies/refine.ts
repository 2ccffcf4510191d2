// Chooses the frequencies that an adaptive axis gains in each round.
import type { Result } from '../../src-core/case/result';
import { cellsOf, MAX_STUDY_ROWS, rowCount, type Cell, type StudyAxis } from '../../src-core/case/study';
import type { Adaptive } from '../../src-core/case/sweep-axis';
import type { Complex } from '../../src-core/base/values';
import { createSampler, type Curve } from '../../src-core/numerics/adaptive-sampling';

/** A resonance shows in most responses of a body, so a few of them, spread evenly, stand for all. */
const RESPONSES = 3;
const COMBINATIONS = 16;

const spread = <T>(items: T[], count: number): T[] =>
  items.length <= count
    ? items
    : Array.from({ length: count }, (_, index) => items[Math.round((index * (items.length - 1)) / (count - 1))]);

function responsesOf({ backscatter, radiation, points, farField }: Result): Complex[] {
  const main = [backscatter, radiation?.impedance].flatMap((value) => value ?? []);
  const others = [...points, ...farField].flatMap(({ re, im }) => (re === null || im === null ? [] : [{ re, im }]));
  return [...main, ...spread(others, RESPONSES)].slice(0, RESPONSES).map(({ re, im }) => ({ re, im }));
}

export class Refiner {
  private readonly answers = new Map<string, { responses: Complex[]; noise: number }>();
  private readonly sample: ReturnType<typeof createSampler>;
  /** Whether the limit cut the sampling short. */
  stoppedShort = false;

  constructor(
    private readonly axis: number,
    private readonly adaptive: Adaptive,
  ) {
    this.sample = createSampler(adaptive.decibels);
  }

  get hasResponses(): boolean {
    return [...this.answers.values()].some(({ responses }) => responses.length > 0);
  }

  record(cell: Cell, result: Result): void {
    if (result.converged) this.answers.set(String(cell), { responses: responsesOf(result), noise: result.tolerance });
  }

  /** The values to add now, `added` having been added before. */
  next(axes: StudyAxis[], added: number): number[] {
    const frequencies = axes[this.axis].values as number[];
    const starts = cellsOf(axes.with(this.axis, { ...axes[this.axis], values: [0] }));
    const curves = spread(starts, COMBINATIONS).flatMap((cell): Curve[] => {
      const answers = frequencies.map((frequency) => this.answers.get(String(cell.with(this.axis, frequency))));
      const noise = answers.find((answer) => answer)?.noise ?? 0;
      return Array.from({ length: RESPONSES }, (_, response) => ({
        noise,
        values: answers.map((answer) => answer?.responses[response] ?? null),
      }));
    });
    const wanted = this.sample(frequencies, curves);
    const room = Math.min(this.adaptive.limit - added, Math.floor((MAX_STUDY_ROWS - rowCount(axes)) / starts.length));
    this.stoppedShort = wanted.length > room;
    return wanted.slice(0, room);
  }
}
