// The impedance of a porous layer on a hard wall, in air, by Miki's model.
const RHO_C = 1.204 * 343;

/** i Z_c cot kd in real arithmetic, with cot(a + ib) = (sin 2a - i sinh 2b)/(cosh 2b - cos 2a). */
export function mikiImpedance(frequency, flowResistivity, thickness) {
  const x = frequency / flowResistivity;
  const [re, im] = [1 + 0.07 * x ** -0.632, 0.107 * x ** -0.632];
  const [a, b] = [1 + 0.109 * x ** -0.618, 0.16 * x ** -0.618].map(
    (part) => (2 * Math.PI * frequency * thickness * part) / 343,
  );
  const [along, across] = [Math.sinh(2 * b), Math.sin(2 * a)].map(
    (part) => part / (Math.cosh(2 * b) - Math.cos(2 * a)),
  );
  return [RHO_C * (re * along - im * across), RHO_C * (re * across + im * along)];
}
