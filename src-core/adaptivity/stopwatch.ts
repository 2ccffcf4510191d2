import type { Stage } from '../case/result';

/** Books the time since it was made to one stage after another. */
export class Stopwatch {
  stage: Stage = 'geometry';
  private readonly seconds: Record<Stage, number> = {
    geometry: 0,
    assembly: 0,
    preconditioner: 0,
    solve: 0,
    outputs: 0,
  };
  private readonly start = performance.now();
  private last = this.start;

  enter(stage: Stage): void {
    const now = performance.now();
    this.seconds[this.stage] += (now - this.last) / 1000;
    this.stage = stage;
    this.last = now;
  }

  get elapsed(): number {
    return (performance.now() - this.start) / 1000;
  }

  /** @param sharers each of whom is booked an equal part */
  read(sharers = 1): { seconds: number; stageSeconds: Record<Stage, number> } {
    this.enter(this.stage);
    const stageSeconds = { ...this.seconds };
    for (const stage of Object.keys(stageSeconds) as Stage[]) stageSeconds[stage] /= sharers;
    return { seconds: (this.last - this.start) / 1000 / sharers, stageSeconds };
  }
}
