// A slice of bench/audit.ts.
import { it } from 'vitest';
import { randomTrial } from '../support/random-cases';
import { expectExact } from '../support/solving';

it.each(Array.from({ length: 22 }, (_, number) => number))('random case %d keeps the promise', (number) =>
  expectExact(randomTrial(number)),
);
