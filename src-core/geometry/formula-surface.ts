import { InputError, within } from '../base/errors';
import { readFormula, SHAPE_VARIABLES } from '../base/formula/parse';
import { LIMITS } from '../base/limits';
import { recordTape } from '../base/formula/tape';
import { closureOf } from '../base/formula/term';
import { fitSurface, largestCoordinate, type Parametrization } from './fit-surface';
import { orientOutward } from './measures';
import { shapeProbes } from './shape-probes';
import { parameterLength, type Surface } from './surface';
import { checkSurface, OPEN_GAP } from './validity';
import { distance } from '../base/vector';

/** Refuses a formula that does not come back to its start as θ goes round. The fit could not tell that from a crease. */
function checkSeam(topology: Surface['topology'], point: Parametrization): void {
  const magnitude = largestCoordinate(topology, point);
  for (let step = 0.5; step < 32; step++) {
    const t = (parameterLength({ topology }) * step) / 32;
    // Just inside the seam, where a formula such as sin(theta)/theta has a value.
    const gap = distance(point(t, 1e-13), point(t, 2 * Math.PI - 1e-13));
    if (gap > OPEN_GAP * magnitude) throw new InputError({ code: 'surface-open-round', t, gap });
  }
}

type ShapeFormulas = Pick<Surface, 'topology'> & Record<'x' | 'y' | 'z', number | string>;

export function formulaSurface(shape: ShapeFormulas): Surface {
  const keys = ['x', 'y', 'z'] as const;
  const terms = keys.map((key) => within(key, () => readFormula(shape[key], SHAPE_VARIABLES)));
  const [x, y, z] = keys.map((key, axis) => {
    const formula = closureOf(terms[axis]);
    return (parameters: number[]) => {
      const value = formula(parameters);
      if (Math.abs(value) <= LIMITS.magnitude) return value;
      throw new InputError({ code: 'surface-not-finite', t: parameters[0], theta: parameters[1] }, key);
    };
  });
  const point: Parametrization = (...parameters) => [x(parameters), y(parameters), z(parameters)];
  checkSeam(shape.topology, point);
  const surface = fitSurface(shape.topology, point, undefined, shapeProbes(shape.topology, recordTape(terms)));
  checkSurface(surface);
  return orientOutward(surface);
}
