import { InputError } from '../../../src-core/base/errors';
import { quoted } from '../../../src-core/base/quoted';
import { decodeText } from '../text';
import { binaryCursor, nextCount, textCursor, type NumberType } from './cursor';
import { counted, cutOff, unreadNote, type ShapeFile } from './drawing';
import { MeshBuilder, meshFile } from './mesh-builder';

const TYPES: [RegExp, NumberType][] = [
  [/^(char|int8)$/, 'Int8'],
  [/^(uchar|uint8)$/, 'Uint8'],
  [/^(short|int16)$/, 'Int16'],
  [/^(ushort|uint16)$/, 'Uint16'],
  [/^(int|int32)$/, 'Int32'],
  [/^(uint|uint32)$/, 'Uint32'],
  [/^int64$/, 'BigInt64'],
  [/^uint64$/, 'BigUint64'],
  [/^(float|float32)$/, 'Float32'],
  [/^(double|float64)$/, 'Float64'],
];

/** Elements that hold no part of a surface. */
const ANCILLARY = /^(edges?|materials?|camera)$/;

interface Element {
  name: string;
  count: number;
  /** A list has the type of its length too. */
  properties: { name: string; type: NumberType; length?: NumberType }[];
}

function readElements(header: string): Element[] {
  const elements: Element[] = [];
  header.split('\n').forEach((line, i) => {
    const [keyword, ...words] = line.trim().toLowerCase().split(/\s+/);
    const fault = () =>
      new InputError(`line ${i + 1}: ${quoted(line.trim())} is not valid PLY. Export the mesh again.`);
    const typeOf = (word = '') => {
      for (const [names, type] of TYPES) if (names.test(word)) return type;
      throw fault();
    };
    if (keyword === 'element') {
      if (!/^\d+$/.test(words[1])) throw fault();
      elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    } else if (keyword === 'property')
      elements
        .at(-1)
        ?.properties.push(
          words[0] === 'list'
            ? { name: words[3], type: typeOf(words[2]), length: typeOf(words[1]) }
            : { name: words[1], type: typeOf(words[0]) },
        );
  });
  return elements.filter(({ properties }) => properties.length > 0);
}

/** A negative index ends a strip, and so does its unsigned twin. */
function addStrips(builder: MeshBuilder, list: number[]): void {
  let length = 0;
  list.forEach((vertex, i) => {
    length = vertex < 0 || vertex === 2 ** 32 - 1 ? 0 : length + 1;
    if (length < 3) return;
    builder.addFace(length % 2 ? [list[i - 2], list[i - 1], vertex] : [list[i - 1], list[i - 2], vertex]);
  });
}

/** Index of the property that lists an element's vertices, or -1. */
function cornersOf({ name, properties }: Element): number {
  if (!/^(faces?|polygons?|tristrips?)$/.test(name)) return -1;
  const lists = properties.filter(({ type, length }) => length && !type.startsWith('Float'));
  const named = properties.find((property) => property.length && /^vertex_ind/.test(property.name));
  return properties.indexOf(named ?? lists[0]);
}

export function readPly(bytes: Uint8Array): ShapeFile {
  const raw = Buffer.from(bytes.subarray(0, 2 ** 16)).toString('latin1');
  const order = /^\s*format\s+binary_(little|big)_endian/im.exec(raw)?.[1].toLowerCase();
  const text = order ? raw : decodeText(bytes);
  const end = /^[ \t]*end_header[ \t]*\r?\n/im.exec(text);
  if (!end) throw cutOff('within its header');
  const start = end.index + end[0].length;
  const cursor = order ? binaryCursor(bytes, start, order === 'little', 'data') : textCursor(text, start, 'data');
  const builder = new MeshBuilder();
  const unread = new Map<string, number>();
  let short = 0;
  for (const element of readElements(text.slice(0, end.index))) {
    const { name, count, properties } = element;
    const isVertex = name === 'vertex';
    const axes = isVertex ? ['x', 'y', 'z'].map((axis) => properties.findIndex(({ name }) => name === axis)) : [];
    if (axes.includes(-1)) throw new InputError('its vertices lack x, y or z. Export the mesh again.');
    const corners = cornersOf(element);
    if (!isVertex && corners < 0 && count > 0 && !ANCILLARY.test(name)) unread.set(name, count);
    for (let i = 0; i < count; i++) {
      const values = properties.map(({ type, length }, at) => {
        const list: number[] = [];
        for (let left = length ? nextCount(cursor, length) : 1; left > 0; left--)
          if (at === corners || axes.includes(at)) list.push(cursor.next(type));
          else cursor.skip(type);
        return list;
      });
      for (const axis of axes) builder.positions.push(values[axis][0]);
      if (corners < 0) continue;
      if (name.startsWith('tristrip')) addStrips(builder, values[corners]);
      else if (values[corners].length < 3) short++;
      else builder.addFace(values[corners]);
    }
  }
  const notes = unreadNote('elements', unread);
  if (short > 0) notes.push(`it has ${counted(short, 'face')} with fewer than 3 vertices, which had to be left out.`);
  const hasMore = order ? bytes.length > cursor.offset() + 2 : /\d/.test(text.slice(cursor.offset()));
  if (hasMore) notes.push(`it goes on after ${cursor.place()}, beyond what its header counts; the rest was left out.`);
  return meshFile('PLY', builder.finish(), [], notes);
}
