// Mesh formats come as text or as binary with one layout, so one reader serves both through a cursor.
import { InputError } from '../../../src-core/case/errors';
import { quoted } from '../../../src-core/case/suggest';
import type { Mesh } from '../../../src-core/geometry/fit/mesh/mesh';
import { cutOff, lineAt, SHAPE_LIMITS } from './drawing';
import { plainNumber } from './numbers';

const BYTES = { Int8: 1, Uint8: 1, Int16: 2, Uint16: 2, Int32: 4, Uint32: 4, Float32: 4, Float64: 8, BigUint64: 8 };
export type NumberType = keyof typeof BYTES;

export interface Cursor {
  /** The next number; text ignores the type. */
  next(type: NumberType): number;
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
  return {
    place,
    next() {
      const word = words.exec(text)?.[0];
      if (word === undefined || (words.lastIndex === text.length && !/\d$/.test(word)))
        throw cutOff(`within its ${part}`);
      return coordinate(word, place);
    },
  };
}

export function binaryCursor(bytes: Uint8Array, start: number, littleEndian: boolean, part: string): Cursor {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = start;
  return {
    place: () => `byte ${at}`,
    next(type) {
      if ((at += BYTES[type]) > bytes.length) throw cutOff(`within its ${part}`);
      return Number(view[`get${type}`](at - BYTES[type], littleEndian));
    },
  };
}

export function nextCount(cursor: Cursor, type: NumberType): number {
  const count = cursor.next(type);
  if (Number.isInteger(count) && count >= 0) return count;
  throw new InputError(`${cursor.place()}: ${count} is no count, so the file is damaged. Export the mesh again.`);
}

export function checkTriangleCount(count: number): void {
  if (count > SHAPE_LIMITS.triangles)
    throw new InputError(
      `the mesh has more than ${SHAPE_LIMITS.triangles / 1e6} million triangles. Export it coarser: some thousands do.`,
    );
}

export class MeshBuilder {
  readonly positions: number[] = [];
  readonly triangles: number[] = [];

  /** Cuts a convex polygon into triangles. */
  addFace(vertices: number[]): void {
    for (let i = 2; i < vertices.length; i++) this.triangles.push(vertices[0], vertices[i - 1], vertices[i]);
    checkTriangleCount(this.triangles.length / 3);
  }

  finish(): Mesh {
    const count = this.positions.length / 3;
    const bad = this.triangles.findIndex((vertex) => !(Number.isInteger(vertex) && vertex >= 0 && vertex < count));
    if (bad >= 0)
      throw new InputError(
        `triangle ${Math.floor(bad / 3) + 1} names a vertex that is not among the file's ${count}. Export the mesh again.`,
      );
    return { positions: Float64Array.from(this.positions), triangles: Int32Array.from(this.triangles) };
  }
}
