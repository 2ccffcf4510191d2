import type { Prediction } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import { cellAt, rowCount, studyAxes } from '../../src-core/case/study';
import type { Definition } from '../contracts/records';
import type { StudyEstimate } from '../contracts/study-api';
import { caseAt, leavesMatrix } from './plan';

const SAMPLED_ROWS = 8;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** A further source on an assembled matrix, as a share of the first. */
const SOURCE_SHARE = 0.025;
/** A solve predicted to be shorter than this runs on one thread, and so several run at once. */
const ONE_THREAD_SECONDS = 0.45;
const START_SECONDS = 0.5;

/** From the predictions for a few rows, spread through the study. Throws if the solver refuses them all. */
export async function estimateStudy(
  definition: Definition,
  predict: (problem: Case) => Promise<Prediction>,
  threads: number,
): Promise<StudyEstimate> {
  const axes = studyAxes(definition.study);
  const rows = rowCount(axes);
  const matrices = rowCount(axes.filter(({ key }) => !leavesMatrix(key)));
  const count = Math.min(rows, SAMPLED_ROWS);
  const times: number[] = [];
  let refusal: unknown;
  for (let sample = 0; sample < count; sample++) {
    // One from each stretch of rows, at a changing place in it, so that the fast axes vary too.
    const row = Math.floor(((sample + ((0.5 + sample * GOLDEN) % 1)) * rows) / count);
    try {
      const { seconds } = await predict(await caseAt(definition, axes, cellAt(axes, row)));
      times.push(seconds < ONE_THREAD_SECONDS ? seconds / Math.min(threads, matrices) : seconds);
    } catch (error) {
      refusal ??= error;
    }
  }
  if (times.length === 0) throw refusal;
  const mean = times.reduce((sum, seconds) => sum + seconds) / count;
  return { rows, matrices, seconds: START_SECONDS + mean * (matrices + SOURCE_SHARE * (rows - matrices)) };
}
