// ∂p/∂n = iωρ v, with v given along the body's outward normal.
import { complex } from '../../base/complex';
import type { Formulation } from '../condition';
import { rowsForPressure } from './hard';

export const velocity: Formulation<'velocity'> = ({ value }, { sides: [side], angularFrequency }) => ({
  unknowns: ['pressure'],
  given: { role: 'flux', value, factor: complex(0, angularFrequency * side.medium.density), tape: value.tape },
  densities: ({ unknowns: [pressure], prescribed }) => ({ value: pressure, flux: prescribed }),
  rows: rowsForPressure(side),
  isWellConditioned: true,
});
