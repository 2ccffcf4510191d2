import { expect, it } from 'vitest';
import { parseCase } from '../../src-core/case/parse';
import { solve } from '../../src-core/analyses';
import { HARD_ANSWERS, hardCase, shareOfAllowed } from '../support/hard-answers';
import { engine } from '../support/solving';

it.each(HARD_ANSWERS)('$name has its right value', async (answer) => {
  const { result } = await solve(engine, parseCase(hardCase(answer.name)));
  expect(shareOfAllowed(answer, result)).toBeLessThanOrEqual(1);
  expect(result.converged).toBe(!answer.unknown);
  if (answer.unknown) expect(result.warnings.join()).toContain('the impedance jumps');
});
