// A slice of bench/audit.ts: one case of each family.
import { it } from 'vitest';
import { randomTrial } from '../support/random-cases';
import { expectExact } from '../support/solving';

it.each(Array.from({ length: 19 }, (_, number) => number))('random case %d keeps the promise', (number) =>
  expectExact(randomTrial(number)),
);
