import type { Prediction, Progress, Result, Solution } from '../case/result';
import { buildScene } from '../case/scene';
import type { Case } from '../case/schema';
import { Refinement } from './converge';
import { unknownCount } from './cost';
import type { Budget, Engine } from './engine';
import { buildModel } from './model';
import { describeField } from './outputs';
import { plan } from './plan';
import { Tracker } from './progress';
import { placeStations } from './readings';
import { surfaceTraces } from './surface-traces';

export interface SolveOptions {
  /** false takes the general path for every shape. */
  symmetry?: boolean;
  onProgress?(progress: Progress): void;
}

/** Checks a case, and says what solving it should take. Refuses one that cannot fit. */
export function predict(problem: Case, { symmetry = true, ...budget }: Budget & { symmetry?: boolean }): Prediction {
  return plan(buildModel(buildScene(problem), symmetry), problem, budget).prediction;
}

export async function solve(
  engine: Engine,
  problem: Case,
  options: SolveOptions = {},
): Promise<{ result: Result; solution: Solution }> {
  const { tolerance } = problem;
  const tracker = new Tracker(engine, options.onProgress);
  const scene = buildScene(problem);
  const model = buildModel(scene, options.symmetry ?? true);
  const planned = plan(model, problem, engine.budget);
  engine.expect(planned.seconds[0] + planned.seconds[1]);
  tracker.prediction = planned.prediction;
  const stations = placeStations(scene, problem);
  const { readings, errorEstimate, warnings } = await new Refinement(engine, model, stations, tracker).run(
    planned,
    problem,
  );
  const { level } = readings;
  tracker.onStage('outputs');
  const traces = await surfaceTraces(engine, model, level, tolerance);
  const outputs = await describeField(problem, readings, stations, traces);
  if (scene.ground && scene.directions.some(([, , z]) => z < 0))
    warnings.push('Directions below the ground have no far field, and are given as 0.');
  const { seconds, stageSeconds } = tracker.stopwatch.read();
  return {
    result: {
      converged: errorEstimate <= tolerance,
      errorEstimate,
      tolerance,
      unknowns: unknownCount(level.assembled.system),
      seconds,
      warnings: [...scene.warnings, ...warnings],
      ...outputs,
      refinement: tracker.refinement,
      stageSeconds,
      prediction: planned.prediction,
    },
    solution: {
      bodies: level.field.bodies.map(({ panels, double, single }, body) => ({
        surface: panels.surface,
        grid: level.grids[body],
        doubleLayer: double,
        singleLayer: single,
        ...(traces[body].pressure !== double && { traces: traces[body] }),
      })),
    },
  };
}
