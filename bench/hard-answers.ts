// Cases made to fool the error estimate: each must be right, and quick.
import { HARD_ANSWERS, hardCase, shareOfAllowed } from '../test/support/hard-answers';
import { conclude } from './exact';
import { bestOf, figure, solveCase } from './measure';
import { yardstick } from './yardstick';

const MOST_YARDSTICKS = 2;

export async function run(): Promise<void> {
  const unit = yardstick();
  if ('refusal' in unit) return conclude(false, `the times cannot be judged. ${unit.refusal}`);
  for (const answer of HARD_ANSWERS) {
    const result = bestOf(3, () => solveCase(hardCase(answer.name)));
    const isRight = shareOfAllowed(answer, result) <= 1 && result.converged === !answer.unknown;
    const yardsticks = result.processSeconds / unit.seconds;
    conclude(
      isRight && yardsticks <= MOST_YARDSTICKS,
      `${answer.name}: ${isRight ? 'right' : 'WRONG'}; ${figure(result.seconds)} s, ` +
        `whole process ${figure(yardsticks)} yardsticks (${MOST_YARDSTICKS} allowed)`,
    );
  }
}
