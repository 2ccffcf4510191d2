import { expect, it } from 'vitest';
import { InputError, within } from '../../src-core/base/errors';
import { recentValues } from '../../src-core/base/memo';
import { worded } from '../../src-core/presentation/messages';
import { ball, sceneWith } from '../support/cases';

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('The input was accepted.');
}

it('refuses with a code and figures in SI, and words them in the unit of the case', () => {
  const error = thrownBy(() =>
    sceneWith({ lengthUnit: 'cm', ground: 'hard', bodies: [ball(3, { position: [0, 0, 1] })] }),
  );
  expect(error.fault).toEqual({
    code: 'body-below-ground',
    body: 'body 1',
    depth: expect.closeTo(0.02, 12),
    lengthUnit: 'cm',
  });
  expect(worded(error)).toBeInstanceOf(InputError);
  expect(worded(error)).toMatchObject({
    fault: error.fault,
    path: 'bodies.0.position',
    message: expect.stringMatching(/^bodies.0.position: body 1 reaches 2 cm below the ground/),
  });
});

it("keeps a host's own sentence on the way up", () => {
  const error = thrownBy(() =>
    within('a', () => {
      throw new InputError('is odd.', 'b');
    }),
  );
  expect([error.message, worded(error).message, error.fault.code]).toEqual(['a.b: is odd.', 'a.b: is odd.', 'refused']);
});

it('gives notices as plain data', () => {
  const { notices } = sceneWith({ sources: [], bodies: [ball(1, { boundary: { type: 'impedance', impedance: -5 } })] });
  expect(JSON.parse(JSON.stringify(notices))).toEqual([
    { code: 'active-impedance', body: 'body 1' },
    { code: 'undriven' },
  ]);
});

it('forgets the value that was used longest ago', () => {
  const recall = recentValues(2);
  const computed = [];
  for (const key of 'abacab') recall([key], () => [computed.push(key)]);
  expect(computed.join('')).toBe('abcb');
});
