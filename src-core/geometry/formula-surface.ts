import { InputError, within } from '../case/errors';
import { compileFormula } from '../case/formula';
import type { Shape } from '../case/schema';
import { fitSurface, type Parametrization } from './fit-surface';
import { orientOutward } from './measures';
import type { Surface } from './surface';
import { describeParameters } from './where';

export const SHAPE_VARIABLES = ['t', 'theta'];

export function formulaSurface(shape: Extract<Shape, { type: 'formula' }>): Surface {
  const [x, y, z] = (['x', 'y', 'z'] as const).map((key) => {
    const formula = within(key, () => compileFormula(shape[key], SHAPE_VARIABLES));
    return (parameters: number[]) => {
      const value = formula(parameters);
      if (Number.isFinite(value)) return value;
      throw new InputError(
        `the formula has no finite value at ${describeParameters(parameters[0], parameters[1])}. ` +
          'Look for a division by zero, or a root, power or logarithm of a negative number.',
        key,
      );
    };
  });
  const point: Parametrization = (...parameters) => [x(parameters), y(parameters), z(parameters)];
  return orientOutward(fitSurface(shape.topology, point));
}
