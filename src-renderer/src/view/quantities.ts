import type { Run } from '../../../src-main/service/api';
import { formatNumber } from '../text/format';
import type { Quantity } from './colours';

export const DENSITY: Quantity = { name: 'Density', unit: '', reference: 1, levelUnit: 'dB re 1' };
export const VELOCITY: Quantity = {
  name: 'Normal velocity',
  unit: 'm/s',
  reference: Math.SQRT2 * 1e-9,
  levelUnit: 'dB re 1 nm/s',
};

/** Levels are those of the root mean square, |p|/√2. */
export const pressureQuantity = ({ result }: Run, name: string): Quantity => ({
  name,
  unit: 'Pa',
  reference: Math.SQRT2 * result.referencePressure,
  levelUnit: `dB re ${formatNumber(1e6 * result.referencePressure)} µPa`,
});

/** 20 log10(|f| / |A|), which is a target strength where the first source is a plane wave. */
export function farFieldQuantity({ case: { sources } }: Run): Quantity {
  const amplitude = Math.hypot(...[sources.at(0)?.amplitude ?? 1].flat()) || 1;
  const plane = sources.at(0)?.type === 'plane';
  const levelUnit = plane ? 'dB re 1 m²' : sources.length ? 'dB re the source' : 'dB re 1 Pa·m';
  return {
    name: plane ? 'Target strength' : 'Far field',
    unit: 'Pa·m',
    reference: amplitude,
    levelUnit,
    plain: true,
  };
}
