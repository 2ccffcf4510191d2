// Solves on finer and finer grids until two solves agree to the tolerance. Their difference is the error of the coarser;
// the finer, which is returned, is some ten times better still. Cases that differ only in their sources share each system.
import type { Notice } from '../base/codes';
import type { Shortfall } from '../base/codes/solver';
import type { RefinementStep } from '../case/result';
import type { Case } from '../case/schema';
import type { Engine } from '../operators/engine';
import type { Scene } from '../scene/scene';
import { type Changes, changesBetween, impedanceError } from './changes';
import { type DiscreteSolution, DiscreteSystem, tailsOfSolution } from './discrete-solution';
import { type Estimate, type Estimator, type Evidence, LARGEST_ESTIMATE } from './estimate';
import { lossShortfall } from './loss';
import {
  FIELD_ORDER,
  hasRoughDrive,
  LEAST_GAIN,
  MAX_EFOLDS,
  type Method,
  noiseOf,
  type Resolution,
  type Tails,
} from './method';
import { type Observables, observe, roundOffOf, scalesOf } from './observables';
import type { Plan } from './plan';
import type { Tracker } from './progress';
import type { Receivers } from './receivers';
import { canResonate, measureResonance, type Resonance } from './resonance';
import { surfaceTraces } from './surface-traces';

const MAX_SOLVES = 10;
/** Under a rough drive each grid is finer everywhere, which is dear. */
const MAX_EVEN_SOLVES = 5;
/** For the radiation impedance alone: further solves, and the tightest tolerance that they aim at. */
const [MAX_EXTRA_SOLVES, TIGHTEST_IMPEDANCE] = [3, 1e-8];
/** Each of those must be expected to take less than this on one thread; the impedance has its own estimate anyway. */
const EXTRA_SECONDS = 0.3;
const LARGEST_GAIN = 1e4;
/** Of a step toward a resonance whose distance is not yet known. */
const RESONANT_GAIN = 300;
/** Where the pieces of a surface meet, or a drive is rough, the error falls slowly and unevenly. */
const [PIECED_SAFETY, ROUGH_SAFETY] = [3, 3];
/** GMRES leaves this much only of a singular system, which no finer grid mends. */
const UNSOLVED_RESIDUAL = 0.1;
/** A cavity whose system magnifies errors by more than this is said to be near an eigenfrequency. */
const RESONANT_AMPLIFICATION = 100;
const LARGEST_AMPLIFICATION = 1e12;
/** What a boundary value leaves unseen falls slowly: from so many tolerances it will not come down. */
const HOPELESS = 5;

export interface Question {
  scene: Scene;
  receivers: Receivers;
}

export interface Answer<Own extends Question> {
  question: Own;
  observables: Observables;
  errorEstimate: number;
  changes: Changes;
  refinement: RefinementStep[];
  notices: Notice[];
}

interface Attempt<Own extends Question> extends Answer<Own> {
  tails: Tails;
  estimate?: Estimate;
  /** Of the latest solve; `errorEstimate` is that of the one before. */
  expectedError: number;
  /** Solves in a row that round-off has kept from gaining. */
  stalls: number;
  /** Solves after the fields had converged. */
  extras: number;
}

export class Refinement<Own extends Question> {
  /** The coarsest resolution that met the tolerance for every question. */
  sufficient?: Resolution;
  private resonance?: Resonance;
  /** More accuracy for the next quadrature and GMRES, which a resonance calls for. */
  private extraEfolds = 0;
  private resonantGain = 0;

  /** @param method has the sources and the points of all the questions */
  constructor(
    private readonly engine: Engine,
    private readonly method: Method,
    private readonly tracker: Tracker,
    private readonly settings: Pick<Case, 'tolerance' | 'resolution'>,
    private readonly estimator: Estimator,
  ) {}

  async run(questions: Own[], { first, seconds }: Plan): Promise<Answer<Own>[]> {
    const { method } = this;
    const share = seconds[0] / (seconds[0] + 1.1 * seconds[1]);
    const attempts = (await this.solveOn(first, share, questions)).map((observables, i): Attempt<Own> => ({
      question: questions[i],
      observables,
      errorEstimate: LARGEST_ESTIMATE,
      changes: changesBetween(observables, observables, 1, LARGEST_ESTIMATE),
      refinement: [this.record(observables, null)],
      notices: [],
      tails: tailsOfSolution(method, observables.discrete),
      expectedError: 0,
      stalls: 0,
      extras: 0,
    }));
    await (this.settings.resolution ? this.check(attempts) : this.refine(attempts));
    const growth = Math.min(LARGEST_AMPLIFICATION, this.resonance?.growth ?? 1);
    if (method.model.scene.domain === 'interior' && growth > RESONANT_AMPLIFICATION)
      for (const { notices } of attempts) notices.unshift({ code: 'near-eigenvalue', growth });
    return attempts;
  }

  private record({ discrete }: Observables, errorEstimate: number | null): RefinementStep {
    return this.tracker.end(this.method.factsOf(discrete.resolution), discrete.residuals, errorEstimate);
  }

  /** A loss that hides the answer is the deeper cause of whatever stopped the solves. */
  private giveUp({ question: { receivers }, observables, notices }: Attempt<Own>, cause: Shortfall): void {
    const scales = scalesOf(observables, receivers);
    notices.push({ code: lossShortfall(observables.discrete, receivers, scales, this.settings.tolerance) ?? cause });
  }

  private async solveOn(
    resolution: Resolution,
    share: number,
    questions: Own[],
    befores?: DiscreteSolution[],
  ): Promise<Observables[]> {
    const { engine, method, tracker } = this;
    const { unknowns, seconds } = this.method.expenseOf(resolution, engine.budget);
    engine.expect(seconds);
    tracker.begin(unknowns, share);
    const system = await DiscreteSystem.assemble(engine, method, resolution, tracker, questions.length);
    if (canResonate(method) && !this.resonance?.isKnown) await this.watchResonance(system);
    const scenes = questions.map(({ scene }) => scene);
    const observables = [];
    for (const [i, discrete] of (await system.solveAll(scenes, befores)).entries()) {
      const traces = await surfaceTraces(engine, method, discrete, this.settings.tolerance);
      observables.push(await observe(discrete, traces, questions[i].receivers));
    }
    return observables;
  }

  /** Near a resonance, a residual leaves a much larger error, which two solves in a row could share. */
  private async watchResonance(system: DiscreteSystem): Promise<void> {
    const before = this.resonance;
    this.resonance = await measureResonance(this.method, system, before);
    const { growth, isKnown } = this.resonance;
    this.extraEfolds = Math.log(Math.min(1e6, Math.max(1, growth / (before?.growth ?? 10) || 1)));
    this.resonantGain = !isKnown && (before || this.method.isDirect) ? RESONANT_GAIN : 0;
  }

  private solveAgain(resolution: Resolution, share: number, attempts: Attempt<Own>[]): Promise<Observables[]> {
    const questions = attempts.map(({ question }) => question);
    const befores = attempts.map(({ observables }) => observables.discrete);
    this.extraEfolds = this.resonantGain = 0;
    return this.solveOn(resolution, share, questions, befores);
  }

  /** The estimate, raised where the difference of two solves is known to say too little. */
  private judge(evidence: Evidence): Estimate {
    const estimate = this.estimator(this.method, evidence);
    const unknown = (cause: Shortfall, error: number) => ({ error, floor: error, cause });
    const { rough, model } = this.method;
    if (rough.some((own, body) => own?.jumps && model.conditions[body].given?.role === 'admittance'))
      return unknown('impedance-step', Math.max(estimate.error, 2 * this.settings.tolerance));
    return this.resonance?.isKnown === false ? unknown('sharp-resonance', Math.max(estimate.error, 1)) : estimate;
  }

  /** A grid that the user fixed is compared with a finer one. */
  private async check(attempts: Attempt<Own>[]): Promise<void> {
    const { engine, method } = this;
    const { resolution } = attempts[0].observables.discrete;
    const efolds = Math.min(MAX_EFOLDS, resolution.efolds + 2 + this.extraEfolds);
    const finer = { ...method.finer(resolution), efolds };
    const fine = this.method.expenseOf(finer, engine.budget).fits && (await this.solveAgain(finer, 0.95, attempts));
    const safety = hasRoughDrive(method) ? ROUGH_SAFETY : 2;
    for (const [i, attempt] of attempts.entries()) {
      if (!fine) {
        this.giveUp(attempt, 'resolution-unchecked');
        continue;
      }
      const { receivers } = attempt.question;
      const { error, floor, cause } = this.judge({ coarse: attempt.observables, fine: fine[i], receivers, safety });
      attempt.changes = changesBetween(attempt.observables, fine[i], safety, floor);
      attempt.errorEstimate = attempt.refinement[0].errorEstimate = error;
      if (error > this.settings.tolerance)
        this.giveUp(attempt, cause === 'impedance-step' ? cause : 'resolution-too-coarse');
    }
  }

  private async refine(attempts: Attempt<Own>[]): Promise<void> {
    const { tolerance } = this.settings;
    let shapeTail = Math.exp(-attempts[0].observables.discrete.resolution.efolds);
    for (let solves = 2; attempts.length; solves++) {
      const { discrete } = attempts[0].observables;
      shapeTail /= LEAST_GAIN;
      const next = this.nextResolution(attempts, shapeTail);
      if (!next) {
        for (const attempt of attempts) if (attempt.errorEstimate > tolerance) this.giveUp(attempt, 'out-of-memory');
        return;
      }
      const isExtra = attempts.every(({ errorEstimate }) => errorEstimate <= tolerance);
      if (isExtra && this.method.expenseOf(next, this.engine.budget).seconds > EXTRA_SECONDS) return;
      const fine = await this.solveAgain(next, 0.85, attempts);
      attempts = attempts.filter((attempt, i) => this.advance(attempt, fine[i], solves));
      if (!isExtra && attempts.every(({ errorEstimate }) => errorEstimate <= tolerance))
        this.sufficient = discrete.resolution;
      attempts = attempts.filter((attempt) => {
        const shortfall = attempt.errorEstimate > tolerance && this.shortfallOf(attempt, solves);
        if (shortfall) this.giveUp(attempt, shortfall);
        return !shortfall;
      });
    }
  }

  /** Undefined if no finer one fits. */
  private nextResolution(attempts: Attempt<Own>[], shapeTail: number): Resolution | undefined {
    const { engine, method, extraEfolds, resonantGain, resonance } = this;
    const { discrete } = attempts[0].observables;
    const tails = [
      ...attempts.map((attempt) => attempt.tails),
      ...(resonantGain && resonance ? [resonance.tails] : []),
    ];
    const wanted = (4 * Math.max(...attempts.map((attempt) => attempt.expectedError))) / this.settings.tolerance;
    for (const gain of [Math.min(LARGEST_GAIN, Math.max(LEAST_GAIN, wanted, resonantGain)), LEAST_GAIN]) {
      const next = method.refine(discrete, tails, { gain, extraEfolds, shapeTail });
      if (this.method.expenseOf(next, engine.budget).fits) return next;
    }
    return undefined;
  }

  /** Why further solves would not bring an attempt to the tolerance; undefined if they might. */
  private shortfallOf(attempt: Attempt<Own>, solves: number): Shortfall | undefined {
    const { method } = this;
    const { tolerance } = this.settings;
    const { question, errorEstimate, observables, stalls, estimate: { cause, floor = 0 } = {} } = attempt;
    const roundOff = roundOffOf(observables, question.receivers);
    if (roundOff > tolerance && errorEstimate < 10 * roundOff) return 'faint-points';
    const isEven = hasRoughDrive(method);
    const own = floor > tolerance ? cause : undefined;
    if (own === 'impedance-step' || own === 'intricate-formula') return own;
    if (own === 'beside-feature' && isEven && floor > HOPELESS * tolerance) return own;
    if (solves < (isEven ? MAX_EVEN_SOLVES : MAX_SOLVES) && stalls < 2) return undefined;
    if (own) return own;
    if (errorEstimate < 1e-7 && !isEven) return 'round-off';
    if (method.rough.some((own) => own?.hasNearPoints)) return 'beside-feature';
    return isEven ? 'rough-drive' : 'stalled';
  }

  /** Takes the finer solve, and says whether another is wanted. */
  private advance(attempt: Attempt<Own>, fine: Observables, solves: number): boolean {
    const { method } = this;
    const { tolerance } = this.settings;
    const coarse = attempt.observables;
    const tails = tailsOfSolution(method, fine.discrete);
    // Tails that hardly fall, and are more than the noise of the solve, mean that the finer grid is hardly better.
    const isNoise = tails.worst < noiseOf(coarse.discrete.resolution);
    const fall = isNoise ? 0.01 : Math.min(0.8, tails.worst / attempt.tails.worst);
    const ofTails = hasRoughDrive(method) ? ROUGH_SAFETY : (1.5 * fall) / (1 - fall);
    const safety = Math.max(method.isPieced ? PIECED_SAFETY : 1, ofTails);
    const estimate = this.judge({ coarse, fine, receivers: attempt.question.receivers, safety, sufficient: tolerance });
    const { error } = estimate;
    const changes = changesBetween(fine, coarse, safety, estimate.floor);
    const atLimit =
      coarse.discrete.resolution.efolds > MAX_EFOLDS - 3 ||
      fine.discrete.undersampled ||
      fine.discrete.residual > UNSOLVED_RESIDUAL;
    attempt.stalls = atLimit && error > attempt.errorEstimate / 2 ? attempt.stalls + 1 : 0;
    const ofImpedance = hasRoughDrive(method) ? 0 : impedanceError(fine, changes);
    const wantsMore = ofImpedance > Math.max(tolerance, TIGHTEST_IMPEDANCE);
    const gain = Math.max(
      fall ** FIELD_ORDER,
      Math.exp(coarse.discrete.resolution.efolds - fine.discrete.resolution.efolds),
    );
    attempt.expectedError =
      gain * (estimate.cause === 'sharp-resonance' ? 0 : Math.max(error, wantsMore ? ofImpedance : 0));
    attempt.refinement.push(this.record(fine, error));
    Object.assign(attempt, { observables: fine, tails, estimate, changes, errorEstimate: error });
    return error > tolerance || (wantsMore && solves < MAX_SOLVES && attempt.extras++ < MAX_EXTRA_SOLVES);
  }
}
