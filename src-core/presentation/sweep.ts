// The values that a study varies, in words.
import { isRecord } from '../case/schema-walk';
import type { StudyAxis } from '../case/study';
import { number, withUnit } from './numbers';
import { shortened } from './text';

/** In Hz: from here up, frequencies are given in kHz. */
export const LEAST_IN_KILOHERTZ = 1e4;
const MARK_LENGTH = 60;

export interface WordedAxis extends StudyAxis {
  /** Enough to tell its numbers apart. */
  digits: number;
}

export function wordedAxis(axis: StudyAxis): WordedAxis {
  const numbers = [...new Set(axis.marks)].filter((mark) => typeof mark === 'number');
  const tells = (digits: number) => new Set(numbers.map((mark) => mark.toPrecision(digits))).size === numbers.length;
  return { ...axis, digits: [6, 8, 10, 12].find(tells) ?? 15 };
}

export const isNumberList = (value: unknown): value is number[] =>
  Array.isArray(value) && value.every((part) => typeof part === 'number');

/** Any piece of a case, for people; data files give every digit. */
export function valueText(value: unknown, digits = 6): string {
  if (typeof value === 'number') return number(value, digits);
  if (isNumberList(value)) return `(${value.map((part) => number(Math.abs(part) < 1e-15 ? 0 : part)).join(', ')})`;
  if (Array.isArray(value)) return value.map((part) => valueText(part)).join('; ');
  if (!isRecord(value)) return String(value ?? 'none');
  const parts = Object.entries(value).map(([key, part]) => (key === 'type' ? '' : `${key} `) + valueText(part));
  return parts.join(', ');
}

/** Under a heading that gives the unit. */
export const bareMarkText = ({ digits }: WordedAxis, mark: unknown): string =>
  shortened(valueText(mark, digits), MARK_LENGTH);

export function markText(axis: WordedAxis, mark: unknown): string {
  const { unit, digits } = axis;
  if (unit === 'Hz' && typeof mark === 'number' && mark >= LEAST_IN_KILOHERTZ)
    return `${number(mark / 1e3, digits)} kHz`;
  return withUnit(bareMarkText(axis, mark), typeof mark === 'number' || isNumberList(mark) ? unit : '');
}

export const isFrequency = (key: string): boolean => key === 'frequency' || key === 'wavenumber';
