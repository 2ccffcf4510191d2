import type { GridFacts, Prediction, Progress, RefinementStep, Stage } from '../case/result';
import type { Engine } from '../operators/engine';
import { Stopwatch } from './stopwatch';

/** Where each stage begins within one solve. */
const STAGE_START: Record<Stage, number> = {
  geometry: 0,
  assembly: 0.02,
  preconditioner: 0.75,
  solve: 0.8,
  outputs: 0.97,
};
const LEAST_INTERVAL = 0.05;

export interface Watcher {
  onStage(stage: Stage): void;
  onResidual(residual: number): void;
}

/** Times the stages of a run of solves, and reports how far it is. */
export class Tracker implements Watcher {
  readonly stopwatch = new Stopwatch();
  private readonly refinement: RefinementStep[] = [];
  prediction: Prediction = { unknowns: 0, seconds: 0, bytes: 0, wavelengths: 0 };
  private unknowns = 0;
  private residuals: number[] = [];
  private span = [0, 0];
  private fraction = 0;
  private began = 0;
  private ended = false;
  private reported = -Infinity;

  constructor(
    engine: Engine,
    private readonly onProgress?: (progress: Progress) => void,
  ) {
    engine.onAssembly = onProgress && ((share) => this.report(STAGE_START.assembly + 0.73 * share));
  }

  /** @param share of the work that is left */
  begin(unknowns: number, share: number): void {
    this.unknowns = unknowns;
    this.ended = false;
    this.residuals = [];
    this.span = [this.span[1], this.span[1] + share * (1 - this.span[1])];
    this.began = this.stopwatch.elapsed;
  }

  end(facts: GridFacts, residuals: number[], errorEstimate: number | null): RefinementStep {
    const step = {
      unknowns: this.unknowns,
      ...facts,
      errorEstimate,
      seconds: this.stopwatch.elapsed - this.began,
      residuals,
    };
    // Of several cases on one system, the first stands for all.
    if (!this.ended) this.refinement.push(step);
    this.report(1, !this.ended);
    [this.ended, this.began, this.residuals] = [true, this.stopwatch.elapsed, []];
    return step;
  }

  readonly onStage = (stage: Stage): void => {
    this.stopwatch.enter(stage);
    this.report(STAGE_START[stage], !this.ended);
  };

  readonly onResidual = (residual: number): void => {
    this.residuals.push(residual);
    this.report(STAGE_START.solve + 0.17 * (1 - 0.9 ** this.residuals.length));
  };

  private report(within: number, always = false): void {
    const { onProgress, stopwatch, prediction, unknowns, span } = this;
    if (!onProgress || (!always && stopwatch.elapsed < this.reported + LEAST_INTERVAL)) return;
    this.reported = stopwatch.elapsed;
    this.fraction = Math.max(this.fraction, span[0] + within * (span[1] - span[0]));
    const [refinement, residuals] = [[...this.refinement], [...this.residuals]];
    onProgress({ stage: stopwatch.stage, fraction: this.fraction, prediction, refinement, unknowns, residuals });
  }
}
