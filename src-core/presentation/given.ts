// The values that a case gives, in words.
import type { Case } from '../case/schema';
import { count, number } from './numbers';
import { shortened } from './text';

const FORMULA_LENGTH = 160;

/** Gives the text of the value at a key, or says that a study varies it. */
export type At = (key: string, text: string) => string;

export const given = (value: number): string => number(value, 8);

export const triple = (values: number[]): string => `(${values.map((value) => number(value, 6)).join(', ')})`;

/** A number, a formula, a pair of them, or a table against frequency. */
export function givenText(value: unknown): string {
  if (typeof value === 'number') return given(value);
  if (!Array.isArray(value)) return shortened(String(value), FORMULA_LENGTH);
  if (typeof value[0] === 'object') return `from a table of ${count(value.length)} frequencies, in`;
  const [re, im] = value;
  if (typeof im === 'number') return `(${givenText(re)} ${im < 0 ? '-' : '+'} ${given(Math.abs(im))}i)`;
  return `(${givenText(re)} + i (${givenText(im)}))`;
}

export function fluidText({ soundSpeed, density, attenuation }: Case['medium'], at: At): string {
  const loss = at('attenuation', attenuation ? `${given(attenuation)} dB/m` : '');
  return [
    `sound speed ${at('soundSpeed', `${given(soundSpeed)} m/s`)}`,
    `density ${at('density', `${given(density)} kg/m³`)}`,
    ...(loss ? [`attenuation ${loss}`] : []),
  ].join(', ');
}
