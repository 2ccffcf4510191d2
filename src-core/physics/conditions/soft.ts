// p = 0. Outside, N - iηV; inside a cavity N alone, which fails only at the cavity's own eigenfrequencies.
import { complex, ONE, ZERO } from '../../base/complex';
import { NOTHING } from '../../operators/system';
import type { Formulation } from '../condition';

export const soft: Formulation<'soft'> = (_, { sides: [side] }) => ({
  unknowns: ['flux'],
  densities: ({ unknowns: [flux] }) => ({ value: NOTHING, flux }),
  rows: (writer) => [writer.combine([{ side, value: side.sign > 0 ? complex(0, -1) : ZERO, normal: ONE }])],
  vanishing: 'pressure',
  isWellConditioned: true,
});
