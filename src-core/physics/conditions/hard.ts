// ∂p/∂n = 0.
import { I, modulus, ONE } from '../../base/complex';
import { NOTHING, sum } from '../../operators/system';
import type { Condition, Formulation } from '../condition';
import type { Side } from '../sides';

/** For an unknown pressure: outside, V + iηS₀N; inside a cavity V alone, which fails only at its own eigenfrequencies. */
export const rowsForPressure =
  (side: Side): Condition['rows'] =>
  (writer, { value }) => {
    const first = writer.combine([{ side, value: ONE }]);
    if (side.sign < 0) return [first];
    return [sum([ONE, first], [I, writer.regularize(side.body, writer.combine([{ side, normal: ONE }]), value, 1)])];
  };

export const hard: Formulation<'hard'> = (_, { sides: [side], thickness }) => ({
  unknowns: ['pressure'],
  densities: ({ unknowns: [value] }) => ({ value, flux: NOTHING }),
  rows: rowsForPressure(side),
  vanishing: 'flux',
  isWellConditioned: true,
  cancellation: 1 / Math.min(1, modulus(side.medium.wavenumber) * thickness),
});
