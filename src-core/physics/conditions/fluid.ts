// Pressure and normal velocity are continuous. Müller's sum of both sides' identities, in which T₀ cancels.
import { complex, minus, modulus, scaled } from '../../base/complex';
import type { Formulation } from '../condition';

export const fluid: Formulation<'fluid'> = ({ medium }, { sides: [outside, inside], thickness }) => {
  const ratio = inside.fluxRatio;
  const part = complex(1 / (1 + ratio));
  const k = modulus(outside.medium.wavenumber);
  const contrast = Math.max(Math.abs(ratio - 1), modulus(minus(medium.wavenumber, outside.medium.wavenumber)) / k);
  return {
    unknowns: ['pressure', 'flux'],
    densities: ({ unknowns: [value, flux] }) => ({ value, flux }),
    rows: (writer) => [
      writer.combine([
        { side: outside, value: scaled(part, ratio) },
        { side: inside, value: part },
      ]),
      writer.combine([
        { side: outside, normal: part },
        { side: inside, normal: part },
      ]),
    ],
    absorbs: medium.wavenumber.im > 0,
    cancellation: 1 / (Math.min(1, k * thickness) * Math.min(1, 2 * contrast)),
  };
};
