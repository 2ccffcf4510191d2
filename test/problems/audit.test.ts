// A slice of bench/audit.ts: one case of each family.
import { it } from 'vitest';
import { randomTrial } from '../support/random-cases';
import { expectExact } from '../support/solving';

it.each(Array.from({ length: 19 }, (_, number) => number))('random case %d keeps the promise', (number) =>
  expectExact(randomTrial(number)),
);

// A derived quantity of each hardly changed between the last two solves.
it.each([259, 614, 850])('random case %d is within its uncertainties', (number) => expectExact(randomTrial(number)));
