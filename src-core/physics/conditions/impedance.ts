// A locally reacting wall: its velocity inward is p/Z, so that ∂p/∂n = -iωρ p/Z outside a body.
import { complex, minus, modulus, ONE, over, plus } from '../../base/complex';
import type { Formulation } from '../condition';
import { rowsForPressure } from './hard';

export const impedance: Formulation<'impedance'> = ({ value }, { sides: [side], angularFrequency }) => {
  const { density, soundSpeed } = side.medium;
  const own = complex(density * soundSpeed);
  return {
    unknowns: ['pressure'],
    given: {
      role: 'admittance',
      value: (point, normal) => over(ONE, value(point, normal)),
      factor: complex(0, -side.sign * angularFrequency * density),
      tape: value.tape,
    },
    densities: ({ unknowns: [pressure], admitted }) => ({ value: pressure, flux: admitted(pressure) }),
    rows: rowsForPressure(side),
    absorbs: true,
    absorptionAt(point, normal) {
      const wall = value(point, normal);
      return 1 - (modulus(minus(wall, own)) / modulus(plus(wall, own))) ** 2;
    },
  };
};
