import type { Prediction, Progress, Result, Solution } from '../../case/result';
import { wordNotices } from '../../presentation/messages';
import { buildScene } from '../../case/build-scene';
import type { Case } from '../../case/schema';
import { type Answer, type Question, Refinement } from '../../adaptivity/converge';
import { unknownCount } from '../../operators/rings/cost';
import type { Budget, Engine } from '../../operators/engine';
import type { Resolution } from '../../adaptivity/discrete-solution';
import { lossWarning } from '../../adaptivity/loss';
import { buildModel, type Model } from '../../adaptivity/model';
import { describeField } from './outputs';
import { plan } from '../../adaptivity/plan';
import { Tracker } from '../../adaptivity/progress';
import { scalesOf } from '../../adaptivity/observables';
import { placeReceivers } from '../../adaptivity/receivers';

export interface SolveOptions {
  /** false takes the general path for every shape. */
  symmetry?: boolean;
  onProgress?(progress: Progress): void;
}

export interface Solved {
  result: Result;
  solution: Solution;
}

const NO_IMPEDANCE =
  'A pressure with a step or a narrow feature drives a velocity too sharp to integrate, so there is no radiation impedance.';

type Asked = Question & { problem: Case };

/** The model of cases that differ only in their sources and outputs. */
function modelOf(problems: Case[], symmetry: boolean): Model {
  const scenes = problems.map(buildScene);
  const whole = {
    ...scenes[0],
    sources: scenes.flatMap(({ sources }) => sources),
    points: scenes.flatMap(({ points }) => points),
  };
  const surface = problems.some(({ outputs }) => outputs.surface);
  return buildModel(whole, symmetry, { tolerance: problems[0].tolerance, surface });
}

/** Checks a case, and says what solving it should take. Refuses one that cannot fit. */
export function predict(problem: Case, { symmetry = true, ...budget }: Budget & { symmetry?: boolean }): Prediction {
  return plan(modelOf([problem], symmetry), problem, budget).prediction;
}

async function describe(answer: Answer<Asked>) {
  const { question, observables, errorEstimate, refinement } = answer;
  const { problem, scene, receivers } = question;
  const { tolerance } = problem;
  const { discrete, traces } = observables;
  const warnings = [...wordNotices(scene.notices), ...answer.warnings];
  if (scene.ground && scene.directions.some(([, , z]) => z < 0)) {
    warnings.push('Directions below the ground have no far field, and are given as 0.');
  }
  if (observables.integrals.unseenWork === Infinity) warnings.push(NO_IMPEDANCE);
  return {
    verdict: {
      converged: errorEstimate <= tolerance,
      errorEstimate,
      tolerance,
      unknowns: unknownCount(discrete.assembled.system),
    },
    details: { warnings, ...(await describeField(problem, observables, receivers, answer)), refinement },
    solution: {
      bodies: discrete.field.bodies.map(({ panels, double, single }, body) => ({
        surface: panels.surface,
        grid: discrete.grids[body],
        doubleLayer: double,
        singleLayer: single,
        ...(traces[body].pressure !== double && { traces: traces[body] }),
      })),
    },
  };
}

/** The last warning of an answer that has not converged gives the cause. */
function blameLoss(answer: Answer<Asked>): Answer<Asked> {
  const { question, observables, errorEstimate, warnings } = answer;
  const { receivers, problem } = question;
  if (errorEstimate <= problem.tolerance) return answer;
  const warning = lossWarning(observables.discrete, receivers, scalesOf(observables, receivers), problem.tolerance);
  return warning ? { ...answer, warnings: warnings.with(-1, warning) } : answer;
}

/**
 * Solves cases that are equal in all but their names, sources and outputs on the same systems. They share the time.
 * @param neighbour gives a resolution that sufficed for a similar model, if there is one
 */
export async function solveBatch(
  engine: Engine,
  problems: Case[],
  options: SolveOptions,
  neighbour?: (model: Model) => Resolution | undefined,
): Promise<{ solved: Solved[]; model: Model; sufficient?: Resolution }> {
  const tracker = new Tracker(engine, options.onProgress);
  const model = modelOf(problems, options.symmetry ?? true);
  const rough = model.data.map((needs) => needs.rough !== undefined);
  const questions = problems.map((problem) => {
    const scene = buildScene(problem);
    return { problem, scene, receivers: placeReceivers(scene, problem, rough) };
  });
  const planned = plan(model, problems[0], engine.budget, neighbour?.(model));
  const { prediction } = planned;
  engine.expect(planned.seconds[0] + planned.seconds[1]);
  tracker.prediction = prediction;
  const refinement = new Refinement<Asked>(engine, model, tracker, problems[0]);
  const answers = (await refinement.run(questions, planned)).map(blameLoss);
  tracker.onStage('outputs');
  const described = [];
  for (const answer of answers) described.push(await describe(answer));
  const { seconds, stageSeconds } = tracker.stopwatch.read(problems.length);
  const solved = described.map(({ verdict, details, solution }) => ({
    result: { ...verdict, seconds, ...details, stageSeconds, prediction },
    solution,
  }));
  return { solved, model, sufficient: refinement.sufficient };
}

export async function solve(engine: Engine, problem: Case, options: SolveOptions = {}): Promise<Solved> {
  return (await solveBatch(engine, [problem], options)).solved[0];
}
