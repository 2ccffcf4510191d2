import { InvalidArgumentError } from 'commander';
import type { Vector } from '../../../src-core/base/values';

export const EXIT = { done: 0, failed: 1, refused: 2, unconverged: 3 } as const;

/** Those that every command takes. */
export interface Options {
  json?: boolean;
  out?: string[];
  threads?: number;
  /** GiB. */
  memory?: number;
  history: boolean;
  symmetry: boolean;
}

/** Unlike `Number`, takes no empty text, hexadecimal or infinity. */
const decimal = (text: string) => (/^\s*[-+]?[\d.]+(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : NaN);

export const wholeNumber = (least: number, most: number) => (text: string) => {
  const value = decimal(text);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
};

export function positiveNumber(text: string): number {
  const value = decimal(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Give a number above 0, such as 2.5, without a unit.');
}

export function numberFromZero(text: string): number {
  const value = decimal(text);
  if (value >= 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Give a number of 0 or more, such as 2.5, without a unit.');
}

export function point(text: string): Vector {
  const values = text.split(',').map(decimal);
  if (values.length === 3 && values.every(Number.isFinite)) return values as Vector;
  throw new InvalidArgumentError('Give three numbers with commas between them, such as 3,0,1.5.');
}

export interface ClusterOptions {
  slurm?: boolean;
  bundle?: boolean;
  folder?: string;
  tasks?: number;
  wait?: boolean;
  partition?: string;
  account?: string;
  time?: string;
  throttle?: number;
}
