// Solves on finer and finer grids until two solves agree to the tolerance. Their difference is the error of the coarser;
// the finer, which is returned, is some ten times better still.
import type { Case } from '../case/schema';
import type { Engine } from './engine';
import { type Level, MAX_DECADES, type Resolution, solveLevel } from './level';
import type { Model } from './model';
import { costOf, finerGrid, LEAST_GAIN, type Plan } from './plan';
import type { Tracker } from './progress';
import { compareReadings, type Readings, type Stations, takeReadings } from './readings';
import { amplification, FIELD_ORDER, refine, type Tails, tailsOf } from './refine';

const MAX_SOLVES = 10;
const LARGEST_GAIN = 1e4;
/** A cavity whose system magnifies errors by more than this is said to be near an eigenfrequency. */
const RESONANT_AMPLIFICATION = 100;
/** No estimate is below what round-off leaves of the best solve, nor above "no digit is right". */
const [LEAST_ESTIMATE, LARGEST_ESTIMATE] = [2e-15, 1e3];

export interface Converged {
  readings: Readings;
  errorEstimate: number;
  warnings: string[];
}

export class Refinement {
  private readonly warnings: string[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly model: Model,
    private readonly stations: Stations,
    private readonly tracker: Tracker,
  ) {}

  async run({ first, seconds }: Plan, { tolerance, resolution }: Case): Promise<Converged> {
    const coarse = await this.solve(first, seconds[0] / (seconds[0] + 1.1 * seconds[1]));
    const growth = await this.amplificationOf(coarse.level);
    this.tracker.end(first.grids, coarse.level.residuals, null);
    const extra = Math.log(Math.min(1e6, Math.max(1, growth / 10)));
    const outcome = await (resolution ? this.check(coarse, extra, tolerance) : this.refine(coarse, extra, tolerance));
    return { ...outcome, warnings: this.warnings };
  }

  private async solve(resolution: Resolution, share: number, start?: Level): Promise<Readings> {
    const { engine, model, tracker } = this;
    tracker.begin(costOf(model, resolution, engine.budget).unknowns, share);
    return takeReadings(await solveLevel(engine, model, resolution, tracker, start), this.stations);
  }

  /** Near a resonance, a residual leaves a much larger error, which two solves in a row could share. */
  private async amplificationOf(level: Level): Promise<number> {
    const { scene, uncoupled } = this.model;
    const interior = scene.domain === 'interior';
    if (!interior && (uncoupled || scene.bodies.every(({ boundary }) => boundary.type !== 'fluid'))) return 1;
    this.tracker.onStage('solve');
    const growth = await amplification(level);
    if (interior && growth > RESONANT_AMPLIFICATION) {
      const times =
        growth < 1e12 ? `about ${Number(growth.toPrecision(1)).toLocaleString('en-US')} times` : 'without bound';
      this.warnings.push(
        `The frequency is close to an eigenvalue (a resonance) of the cavity, which magnifies errors ${times}. ` +
          'The field is very sensitive to the frequency and the shape; real walls and air would damp it.',
      );
    }
    return growth;
  }

  private estimate(coarse: Readings, fine: Readings, safety: number): number {
    const { residual, assembled } = fine.level;
    const difference = safety * compareReadings(coarse, fine, this.stations);
    // Rings with too few samples, or a stalled GMRES, can be wrong alike in both solves.
    const floor = assembled.report.undersampled ? 1 : Math.max(LEAST_ESTIMATE, residual);
    return Number.isNaN(difference) ? LARGEST_ESTIMATE : Math.min(LARGEST_ESTIMATE, Math.max(difference, floor));
  }

  /** A grid that the user fixed is compared with a finer one. */
  private async check(given: Readings, extra: number, tolerance: number): Promise<Omit<Converged, 'warnings'>> {
    const { engine, model, tracker } = this;
    const { grids, decades } = given.level;
    const finer = {
      grids: grids.map((grid) => finerGrid(grid, model.revolution)),
      decades: Math.min(MAX_DECADES, decades + 2 + extra),
    };
    let errorEstimate = LARGEST_ESTIMATE;
    if (costOf(model, finer, engine.budget).fits) {
      errorEstimate = this.estimate(given, await this.solve(finer, 0.95, given.level), 2);
      tracker.refinement[0].errorEstimate = errorEstimate;
      if (errorEstimate > tolerance) {
        this.warnings.push(
          'The fixed resolution is too coarse for the tolerance. Raise it, or leave it out to let the solver choose.',
        );
      }
    } else this.warnings.push('The error is unknown: a finer grid to check the fixed one does not fit in the memory.');
    return { readings: given, errorEstimate };
  }

  private async refine(coarse: Readings, extra: number, tolerance: number): Promise<Omit<Converged, 'warnings'>> {
    const { engine, model, tracker } = this;
    let tails = tailsOf(coarse.level, model.uncoupled);
    let [gain, errorEstimate, best] = [LEAST_GAIN, LARGEST_ESTIMATE, LARGEST_ESTIMATE];
    for (let solves = 1, stalls = 0; solves < MAX_SOLVES && stalls < 2; solves++) {
      const next = this.affordable(coarse.level, tails, gain, solves === 1 ? extra : 0);
      if (!next) {
        this.warnings.push(
          'The tolerance was not met: a finer grid does not fit in the memory. Allow more with --memory, or loosen the tolerance.',
        );
        return { readings: coarse, errorEstimate };
      }
      engine.expect(costOf(model, next, engine.budget).seconds);
      const fine = await this.solve(next, 0.85, coarse.level);
      const fineTails = tailsOf(fine.level, model.uncoupled);
      // Tails that hardly fall, and are more than the noise of the solve, mean that the finer grid is hardly better.
      const isNoise = fineTails.worst < Math.max(1e-13, 3 * Math.exp(-coarse.level.decades));
      const fall = isNoise ? 0.01 : Math.min(0.8, fineTails.worst / tails.worst);
      errorEstimate = this.estimate(coarse, fine, Math.max(1, (1.5 * fall) / (1 - fall)));
      tracker.end(next.grids, fine.level.residuals, errorEstimate);
      const expected = errorEstimate * Math.max(fall ** FIELD_ORDER, Math.exp(coarse.level.decades - next.decades));
      const atRoundOff = coarse.level.decades > MAX_DECADES - 3 || fine.level.assembled.report.undersampled;
      stalls = atRoundOff && errorEstimate > best / 2 ? stalls + 1 : 0;
      best = Math.min(best, errorEstimate);
      [coarse, tails] = [fine, fineTails];
      if (errorEstimate <= tolerance) return { readings: fine, errorEstimate };
      gain = Math.min(LARGEST_GAIN, Math.max(LEAST_GAIN, (4 * expected) / tolerance));
    }
    this.warnings.push(
      errorEstimate < 1e-7
        ? 'The tolerance was not met: round-off limits the accuracy of this case. Loosen the tolerance.'
        : 'The tolerance was not met: finer grids stopped helping. Look for sharp features, surfaces that nearly touch, a jump in a boundary value, or a resonance.',
    );
    return { readings: coarse, errorEstimate };
  }

  private affordable(level: Level, tails: Tails, gain: number, extra: number): Resolution | undefined {
    const { engine, model } = this;
    for (const each of [gain, LEAST_GAIN]) {
      const next = refine(model, level, tails, each, extra);
      if (costOf(model, next, engine.budget).fits) return next;
    }
    return undefined;
  }
}
