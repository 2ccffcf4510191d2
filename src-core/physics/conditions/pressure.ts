// p = g. The unknown is not a trace but the density ψ of the potential K - iηS, or of K alone inside a cavity, since
// T₀ of the data would be hypersingular.
import { complex, I, ONE } from '../../base/complex';
import { NOTHING, sum } from '../../operators/system';
import type { Formulation } from '../condition';

export const pressure: Formulation<'pressure'> = ({ value }, { sides: [side] }) => ({
  unknowns: ['density'],
  given: { role: 'pressure', value, factor: ONE, tape: value.tape },
  densities: ({ unknowns: [density], asFlux }) => ({
    value: density,
    flux: side.sign < 0 ? NOTHING : sum([I, asFlux(density)]),
  }),
  rows: (writer, densities, { prescribed }) => [
    sum(
      [ONE, writer.combine([{ side, value: complex(-1) }])],
      [complex(2), densities.value],
      [complex(-2), prescribed],
    ),
  ],
});
