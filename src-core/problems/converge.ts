// Solves on finer and finer grids until two solves agree to the tolerance. Their difference is the error of the coarser;
// the finer, which is returned, is some ten times better still. Cases that differ only in their sources share each system.
import type { RefinementStep } from '../case/result';
import type { Scene } from '../case/scene-types';
import type { Case } from '../case/schema';
import type { Assembled } from './assembled';
import type { Engine } from './engine';
import { type Level, LevelSystem, MAX_DECADES, type Resolution } from './level';
import type { Model } from './model';
import { costOf, finerGrid, LEAST_GAIN, type Plan } from './plan';
import type { Tracker } from './progress';
import { compareReadings, type Readings, roundOffOf, takeReadings } from './readings';
import { amplification, FIELD_ORDER, noiseOf, refine, type Tails, tailsOf, worstOf } from './refine';
import { isPieced } from './shape-breaks';
import type { Stations } from './stations';

const MAX_SOLVES = 10;
const LARGEST_GAIN = 1e4;
/** A far field gains more from a finer grid than a near one: its estimate is this share of a difference that suffices. */
const FAR_FIELD_SHARE = 0.5;
/** Where the pieces of a surface meet, the error falls slowly and unevenly. */
const PIECED_SAFETY = 3;
/** GMRES leaves this much only of a singular system, which no finer grid mends. */
const UNSOLVED_RESIDUAL = 0.1;
/** A cavity whose system magnifies errors by more than this is said to be near an eigenfrequency. */
const RESONANT_AMPLIFICATION = 100;
/** No estimate is below what round-off leaves of the best solve, nor above "no digit is right". */
const [LEAST_ESTIMATE, LARGEST_ESTIMATE] = [2e-15, 1e3];

const WARNINGS = {
  tooCoarse:
    'The fixed resolution is too coarse for the tolerance. Raise it, or leave it out to let the solver choose.',
  unchecked: 'The error is unknown: a finer grid to check the fixed one does not fit in the memory.',
  memory:
    'The tolerance was not met: a finer grid does not fit in the memory. Allow more with --memory, or loosen the tolerance.',
  roundOff: 'The tolerance was not met: round-off limits the accuracy of this case. Loosen the tolerance.',
  faint:
    'The tolerance was not met: the points lie so close to a soft surface, or so far from the origin, that rounding ' +
    'their positions changes the pressure by more. Add a point further out, or loosen the tolerance.',
  stalled:
    'The tolerance was not met: finer grids stopped helping. Look for sharp features, surfaces that nearly touch, ' +
    'a jump in a boundary value, or a resonance.',
  resonant: (times: string) =>
    `The frequency is close to an eigenvalue (a resonance) of the cavity, which magnifies errors ${times}. ` +
    'The field is very sensitive to the frequency and the shape; real walls and air would damp it.',
};

export interface Question {
  scene: Scene;
  stations: Stations;
}

export interface Answer<Asked extends Question> {
  question: Asked;
  readings: Readings;
  errorEstimate: number;
  refinement: RefinementStep[];
  warnings: string[];
}

interface Attempt<Asked extends Question> extends Answer<Asked> {
  tails: Tails;
  /** Of the latest solve; `errorEstimate` is that of the one before. */
  expectedError: number;
  /** Solves in a row that round-off has kept from gaining. */
  stalls: number;
}

/** @param sufficient the difference at which `fine` is returned */
function estimateError(coarse: Readings, fine: Readings, stations: Stations, safety: number, sufficient = 0): number {
  const { residual, assembled } = fine.level;
  const bound = safety * compareReadings(coarse, fine, stations);
  const isFar = !stations.points.length && !stations.surface;
  const difference = isFar && bound <= sufficient ? FAR_FIELD_SHARE * bound : bound;
  // Rings with too few samples, or a stalled GMRES, can be wrong alike in both solves.
  const floor = assembled.report.undersampled ? 1 : Math.max(LEAST_ESTIMATE, residual, roundOffOf(fine, stations));
  return Number.isNaN(difference + floor) ? LARGEST_ESTIMATE : Math.min(LARGEST_ESTIMATE, Math.max(difference, floor));
}

export class Refinement<Asked extends Question> {
  /** The coarsest resolution that met the tolerance for every question. */
  sufficient?: Resolution;
  private readonly warnings: string[] = [];

  /** @param model has the sources of all the questions */
  constructor(
    private readonly engine: Engine,
    private readonly model: Model,
    private readonly tracker: Tracker,
    private readonly settings: Pick<Case, 'tolerance' | 'resolution'>,
  ) {}

  async run(questions: Asked[], { first, seconds }: Plan): Promise<Answer<Asked>[]> {
    const { model, tracker } = this;
    const system = await this.assemble(first, seconds[0] / (seconds[0] + 1.1 * seconds[1]), questions.length);
    const growth = await this.amplificationOf(system.assembled);
    const attempts = (await this.solveOn(system, questions)).map((readings, i) => ({
      question: questions[i],
      readings,
      errorEstimate: LARGEST_ESTIMATE,
      refinement: [tracker.end(readings.level.grids, readings.level.residuals, null)],
      warnings: [...this.warnings],
      tails: tailsOf(readings.level, model.uncoupled),
      expectedError: 0,
      stalls: 0,
    }));
    const extraDecades = Math.log(Math.min(1e6, Math.max(1, growth / 10)));
    await (this.settings.resolution ? this.check(attempts, extraDecades) : this.refine(attempts, extraDecades));
    return attempts;
  }

  private async assemble(resolution: Resolution, share: number, questions: number): Promise<LevelSystem> {
    const { engine, model, tracker } = this;
    const { unknowns, seconds } = costOf(model, resolution, engine.budget);
    engine.expect(seconds);
    tracker.begin(unknowns, share);
    return LevelSystem.assemble(engine, model, resolution, tracker, questions);
  }

  /** Near a resonance, a residual leaves a much larger error, which two solves in a row could share. */
  private async amplificationOf(assembled: Assembled): Promise<number> {
    const { scene, uncoupled } = this.model;
    const interior = scene.domain === 'interior';
    if (!interior && (uncoupled || scene.bodies.every(({ boundary }) => boundary.type !== 'fluid'))) return 1;
    const growth = await amplification({ assembled });
    if (interior && growth > RESONANT_AMPLIFICATION) {
      const times = Number(growth.toPrecision(1)).toLocaleString('en-US');
      this.warnings.push(WARNINGS.resonant(growth < 1e12 ? `about ${times} times` : 'without bound'));
    }
    return growth;
  }

  private async solveOn(system: LevelSystem, questions: Asked[], befores?: Level[]): Promise<Readings[]> {
    const scenes = questions.map(({ scene }) => scene);
    const readings = [];
    for (const [i, level] of (await system.solveAll(scenes, befores, !this.model.uncoupled)).entries())
      readings.push(await takeReadings(level, questions[i].stations));
    return readings;
  }

  private async solveAgain(resolution: Resolution, share: number, attempts: Attempt<Asked>[]): Promise<Readings[]> {
    return this.solveOn(
      await this.assemble(resolution, share, attempts.length),
      attempts.map(({ question }) => question),
      attempts.map(({ readings }) => readings.level),
    );
  }

  /** A grid that the user fixed is compared with a finer one. */
  private async check(attempts: Attempt<Asked>[], extraDecades: number): Promise<void> {
    const { engine, model } = this;
    const { grids, decades } = attempts[0].readings.level;
    const finer = {
      grids: grids.map((grid) => finerGrid(grid, model.revolution)),
      decades: Math.min(MAX_DECADES, decades + 2 + extraDecades),
    };
    const fine = costOf(model, finer, engine.budget).fits && (await this.solveAgain(finer, 0.95, attempts));
    for (const [i, attempt] of attempts.entries()) {
      if (fine) {
        attempt.errorEstimate = estimateError(attempt.readings, fine[i], attempt.question.stations, 2);
        attempt.refinement[0].errorEstimate = attempt.errorEstimate;
      }
      if (attempt.errorEstimate > this.settings.tolerance)
        attempt.warnings.push(fine ? WARNINGS.tooCoarse : WARNINGS.unchecked);
    }
  }

  private async refine(attempts: Attempt<Asked>[], extraDecades: number): Promise<void> {
    const { engine, model } = this;
    const { tolerance } = this.settings;
    let shapeTail = Math.exp(-attempts[0].readings.level.decades);
    for (let solves = 2; attempts.length; solves++, extraDecades = 0) {
      const { level } = attempts[0].readings;
      const tails = worstOf(attempts.map((attempt) => attempt.tails));
      const wanted = (4 * Math.max(...attempts.map((attempt) => attempt.expectedError))) / tolerance;
      const fits = (resolution: Resolution) => costOf(model, resolution, engine.budget).fits;
      shapeTail /= LEAST_GAIN;
      const better = (gain: number) => refine(model, level, tails, { gain, extraDecades, shapeTail });
      let next = better(Math.min(LARGEST_GAIN, Math.max(LEAST_GAIN, wanted)));
      if (!fits(next) && !fits((next = better(LEAST_GAIN)))) {
        return attempts.forEach(({ warnings }) => warnings.push(WARNINGS.memory));
      }
      const fine = await this.solveAgain(next, 0.85, attempts);
      attempts.forEach((attempt, i) => this.advance(attempt, fine[i]));
      attempts = attempts.filter(({ errorEstimate }) => errorEstimate > tolerance);
      if (!attempts.length) this.sufficient = { grids: level.grids, decades: level.decades };
      attempts = attempts.filter(({ question, errorEstimate, readings, stalls, warnings }) => {
        const roundOff = roundOffOf(readings, question.stations);
        const isFaint = roundOff > tolerance && errorEstimate < 10 * roundOff;
        if (solves < MAX_SOLVES && stalls < 2 && !isFaint) return true;
        if (isFaint) warnings.push(WARNINGS.faint);
        else warnings.push(errorEstimate < 1e-7 ? WARNINGS.roundOff : WARNINGS.stalled);
        return false;
      });
    }
  }

  private advance(attempt: Attempt<Asked>, fine: Readings): void {
    const coarse = attempt.readings.level;
    const tails = tailsOf(fine.level, this.model.uncoupled);
    // Tails that hardly fall, and are more than the noise of the solve, mean that the finer grid is hardly better.
    const isNoise = tails.worst < noiseOf(coarse);
    const fall = isNoise ? 0.01 : Math.min(0.8, tails.worst / attempt.tails.worst);
    const safety = Math.max(this.model.surfaces.some(isPieced) ? PIECED_SAFETY : 1, (1.5 * fall) / (1 - fall));
    const { stations } = attempt.question;
    const errorEstimate = estimateError(attempt.readings, fine, stations, safety, this.settings.tolerance);
    const atLimit =
      coarse.decades > MAX_DECADES - 3 ||
      fine.level.assembled.report.undersampled ||
      fine.level.residual > UNSOLVED_RESIDUAL;
    attempt.stalls = atLimit && errorEstimate > attempt.errorEstimate / 2 ? attempt.stalls + 1 : 0;
    attempt.expectedError =
      errorEstimate * Math.max(fall ** FIELD_ORDER, Math.exp(coarse.decades - fine.level.decades));
    attempt.refinement.push(this.tracker.end(fine.level.grids, fine.level.residuals, errorEstimate));
    Object.assign(attempt, { readings: fine, tails, errorEstimate });
  }
}
