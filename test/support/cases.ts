import { InputError } from '../../src-core/base/errors';
import { cellsOf, rowAt, studyAxes } from '../../src-core/case/study';
import { worded } from '../../src-core/presentation/messages';
import { parseCase } from '../../src-core/case/parse';
import { buildScene } from '../../src-core/case/build-scene';

export const ball = (radius = 1, more = {}) => ({
  shape: { type: 'sphere', radius },
  boundary: { type: 'hard' },
  ...more,
});

/** A valid case with some keys replaced. */
export const caseWith = (changes = {}) => ({
  frequency: 100,
  bodies: [ball()],
  sources: [{ type: 'plane', direction: [0, 0, -1] }],
  ...changes,
});

export const sceneWith = (changes = {}) => buildScene(parseCase(caseWith(changes)));

/** The message of the InputError that `action` must throw. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return worded(error).message;
    throw error;
  }
  throw new Error('The input was accepted.');
}

/** The same, for a promise that must be rejected. */
export const rejection = (promise) =>
  promise.then(
    () => Promise.reject(new Error('The input was accepted.')),
    (error) => (error instanceof InputError ? worded(error).message : Promise.reject(error)),
  );

/** A formula shape with this distance from the z axis and this height. */
export const revolved = (radius, z, topology = 'sphere') => ({
  type: 'formula',
  topology,
  x: `(${radius})*cos(theta)`,
  y: `(${radius})*sin(theta)`,
  z,
});

/** Every row of a study. */
export function expandStudy(study, added?) {
  const axes = studyAxes(study, added);
  return cellsOf(axes).map((cell) => rowAt(study, axes, cell));
}
