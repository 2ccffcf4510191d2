// A locally reacting porous layer on a hard wall, by Miki's model: J. Acoust. Soc. Jpn. (E) 11, 19 (1990).
import { complex, minus, ONE, over, plus, scaled, times, wave } from '../../base/complex';
import { recordTape } from '../../base/formula/tape';
import type { Formulation } from '../condition';
import { impedance } from './impedance';

/** With X = f/σ, each property over the fluid's is 1 + (real + i·imaginary)·X^-power. */
const CHARACTERISTIC_IMPEDANCE = { real: 0.07, imaginary: 0.107, power: 0.632 };
const WAVENUMBER = { real: 0.109, imaginary: 0.16, power: 0.618 };

export const porous: Formulation<'porous'> = ({ flowResistivity, thickness }, setting) => {
  const { angularFrequency, sides } = setting;
  const { density, soundSpeed } = sides[0].medium;
  const ratio = angularFrequency / (2 * Math.PI * flowResistivity);
  const [characteristic, wavenumber] = [CHARACTERISTIC_IMPEDANCE, WAVENUMBER].map(({ real, imaginary, power }) =>
    plus(ONE, scaled(complex(real, imaginary), ratio ** -power)),
  );
  // Z = i Z_c cot kd, written with the echo from the wall, which cannot overflow.
  const echo = wave(scaled(wavenumber, angularFrequency / soundSpeed), 2 * thickness);
  const wall = scaled(times(characteristic, over(plus(ONE, echo), minus(ONE, echo))), density * soundSpeed);
  const value = Object.assign(() => wall, { tape: recordTape([{ constant: 1 }]) });
  return impedance({ type: 'impedance', value }, setting);
};
