import { FAR_FIELD_UNIT, farFieldReference, unitsOf } from '../../../src-core/presentation/units';
import type { Run } from '../../../src-main/contracts/records';
import type { Quantity } from './colours';

export const DENSITY: Quantity = { name: 'Density', unit: '', reference: 1, levelUnit: 'dB re 1' };
export const VELOCITY: Quantity = {
  name: 'Normal velocity',
  unit: 'm/s',
  reference: Math.SQRT2 * 1e-9,
  levelUnit: 'dB re 1 nm/s',
};

/** Levels are those of the root mean square, |p|/√2. */
export const pressureQuantity = ({ case: problem, result }: Run, name: string): Quantity => ({
  name,
  unit: 'Pa',
  reference: Math.SQRT2 * result.referencePressure,
  levelUnit: unitsOf(problem, [result]).level,
});

/** 20 log10(|f| / |A|), which is a target strength where the first source is a plane wave. */
export function farFieldQuantity({ case: problem, result }: Run): Quantity {
  const { farName, farLevel } = unitsOf(problem, [result]);
  return {
    name: farName,
    unit: FAR_FIELD_UNIT,
    reference: farFieldReference(problem),
    levelUnit: farLevel,
    plain: true,
  };
}
