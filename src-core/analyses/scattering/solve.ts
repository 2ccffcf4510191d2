// From cases to results: choose a method, plan, refine until converged, and describe.
import { type Answer, type Question, Refinement } from '../../adaptivity/converge';
import { byDifference } from '../../adaptivity/estimate';
import type { Asked, Method, Resolution } from '../../adaptivity/method';
import { chooseMethod } from '../../adaptivity/methods';
import { plan } from '../../adaptivity/plan';
import { Tracker } from '../../adaptivity/progress';
import { placeReceivers } from '../../adaptivity/receivers';
import type { Notice } from '../../base/codes';
import { buildScene } from '../../case/build-scene';
import type { Prediction, Progress, Result, Solution } from '../../case/result';
import type { Case } from '../../case/schema';
import type { Budget, Engine } from '../../operators/engine';
import { wordNotices } from '../../presentation/messages';
import { describeField } from './outputs';

export interface SolveOptions {
  /** false takes the general path for every shape. */
  symmetry?: boolean;
  onProgress?(progress: Progress): void;
}

export interface Solved {
  result: Result;
  solution: Solution;
}

type CaseQuestion = Question & { problem: Case };

/** The method for cases that differ only in their sources and outputs. */
function methodFor(problems: Case[], symmetry: boolean): { method: Method; asked: Asked } {
  const scenes = problems.map(buildScene);
  const whole = {
    ...scenes[0],
    sources: scenes.flatMap(({ sources }) => sources),
    points: scenes.flatMap(({ points }) => points),
  };
  const asked = {
    tolerance: problems[0].tolerance,
    surface: problems.some(({ outputs }) => outputs.surface),
    symmetry,
  };
  return { method: chooseMethod(whole, asked), asked };
}

/** Checks a case, and says what solving it should take. Refuses one that cannot fit. */
export function predict(problem: Case, { symmetry = true, ...budget }: Budget & { symmetry?: boolean }): Prediction {
  const { method, asked } = methodFor([problem], symmetry);
  return plan(method, asked, problem, budget).prediction;
}

function noticesOf({ question: { scene }, observables, notices }: Answer<CaseQuestion>): Notice[] {
  const all = [...scene.notices, ...notices];
  if (scene.ground && scene.directions.some(([, , z]) => z < 0)) all.push({ code: 'below-ground' });
  if (observables.integrals.unseenWork === Infinity) all.push({ code: 'no-radiation-impedance' });
  return all;
}

async function describe(method: Method, answer: Answer<CaseQuestion>) {
  const { question, observables, errorEstimate, refinement } = answer;
  const { tolerance } = question.problem;
  const { discrete, traces } = observables;
  const solution = method.store(discrete, discrete.layers, traces);
  const field = await describeField(question.problem, answer, solution);
  const notices = noticesOf(answer);
  const unknowns = discrete.unknowns.reduce((sum, { length }) => sum + length / 2, 0);
  return {
    verdict: { converged: errorEstimate <= tolerance, errorEstimate, tolerance, unknowns },
    details: { warnings: wordNotices(notices), notices, method: method.name, ...field, refinement },
    solution,
  };
}

/**
 * Solves cases that are equal in all but their names, sources and outputs on the same systems. They share the time.
 * @param neighbour gives a resolution that sufficed for a similar model, if there is one
 */
export async function solveBatch(
  engine: Engine,
  problems: Case[],
  options: SolveOptions,
  neighbour?: (method: Method) => Resolution | undefined,
): Promise<{ solved: Solved[]; method: Method; sufficient?: Resolution }> {
  const tracker = new Tracker(engine, options.onProgress);
  const { method, asked } = methodFor(problems, options.symmetry ?? true);
  const questions = problems.map((problem) => {
    const scene = buildScene(problem);
    return { problem, scene, receivers: placeReceivers(scene, problem, method.rough) };
  });
  const planned = plan(method, asked, problems[0], engine.budget, neighbour?.(method));
  const { prediction } = planned;
  engine.expect(planned.seconds[0] + planned.seconds[1]);
  tracker.prediction = prediction;
  const refinement = new Refinement<CaseQuestion>(engine, method, tracker, problems[0], byDifference);
  const answers = await refinement.run(questions, planned);
  tracker.onStage('outputs');
  const described = [];
  for (const answer of answers) described.push(await describe(method, answer));
  const { seconds, stageSeconds } = tracker.stopwatch.read(problems.length);
  const solved = described.map(({ verdict, details, solution }) => ({
    result: { ...verdict, seconds, ...details, stageSeconds, prediction },
    solution,
  }));
  return { solved, method, sufficient: refinement.sufficient };
}

export async function solve(engine: Engine, problem: Case, options: SolveOptions = {}): Promise<Solved> {
  return (await solveBatch(engine, [problem], options)).solved[0];
}
