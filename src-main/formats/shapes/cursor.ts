// Mesh formats come as text or as binary with one layout, so one reader serves both through a cursor.
import { InputError } from '../../../src-core/base/errors';
import { quoted } from '../../../src-core/base/quoted';
import { cutOff, lineAt } from './drawing';
import { plainNumber } from './numbers';

const BYTES = {
  Int8: 1,
  Uint8: 1,
  Int16: 2,
  Uint16: 2,
  Int32: 4,
  Uint32: 4,
  Float32: 4,
  Float64: 8,
  BigInt64: 8,
  BigUint64: 8,
};
export type NumberType = keyof typeof BYTES;

export interface Cursor {
  /** The next number; text ignores the type. */
  next(type: NumberType): number;
  /** Passes over a value that is not used, and so need not be a number. */
  skip(type: NumberType): void;
  /** Index of what has not been read yet. */
  offset(): number;
  /** Where the last number was, for messages. */
  place(): string;
}

/** A coordinate in a text mesh, where a comma can only be a decimal mark. */
export function coordinate(word: string | undefined, place: () => string): number {
  const value = plainNumber(word?.replace(',', '.') ?? '');
  if (Number.isFinite(value)) return value;
  throw new InputError(
    `${place()}: ${word ? `${quoted(word)} is not a number` : 'a number is missing'}. Export the mesh again.`,
  );
}

export function textCursor(text: string, start: number, part: string): Cursor {
  const words = /\S+/g;
  words.lastIndex = start;
  const place = () => `line ${lineAt(text, words.lastIndex - 1)}`;
  const nextWord = () => {
    const word = words.exec(text)?.[0];
    if (word === undefined) throw cutOff(`within its ${part}`);
    return word;
  };
  return {
    place,
    offset: () => words.lastIndex,
    skip: nextWord,
    next() {
      const word = nextWord();
      if (words.lastIndex === text.length && !/\d$/.test(word)) throw cutOff(`within its ${part}`);
      if (word.startsWith('$'))
        throw new InputError(`${place()}: ${part} holds less than it announces. Export the mesh again.`);
      return coordinate(word, place);
    },
  };
}

export function binaryCursor(bytes: Uint8Array, start: number, littleEndian: boolean, part: string): Cursor {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = start;
  const skip = (type: NumberType) => {
    if ((at += BYTES[type]) > bytes.length) throw cutOff(`within its ${part}`);
  };
  return {
    place: () => `byte ${at}`,
    offset: () => at,
    skip,
    next(type) {
      skip(type);
      return Number(view[`get${type}`](at - BYTES[type], littleEndian));
    },
  };
}

export function nextCount(cursor: Cursor, type: NumberType): number {
  const count = cursor.next(type);
  if (Number.isInteger(count) && count >= 0) return count;
  throw new InputError(`${cursor.place()}: ${count} is no count, so the file is damaged. Export the mesh again.`);
}
