import { InputError } from '../../../src-core/case/errors';
import { quoted } from '../../../src-core/case/suggest';
import { decodeText } from '../text';
import { binaryCursor, MeshBuilder, nextCount, textCursor, type NumberType } from './cursor';
import { cutOff, type ShapeFile } from './drawing';
import { meshFile } from './stl-obj';

const TYPES: [RegExp, NumberType][] = [
  [/^(char|int8)$/, 'Int8'],
  [/^(uchar|uint8)$/, 'Uint8'],
  [/^(short|int16)$/, 'Int16'],
  [/^(ushort|uint16)$/, 'Uint16'],
  [/^(int|int32)$/, 'Int32'],
  [/^(uint|uint32)$/, 'Uint32'],
  [/^(float|float32)$/, 'Float32'],
  [/^(double|float64)$/, 'Float64'],
];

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

export function readPly(bytes: Uint8Array): ShapeFile {
  const raw = Buffer.from(bytes.subarray(0, 2 ** 16)).toString('latin1');
  const order = /^format\s+binary_(little|big)_endian/m.exec(raw)?.[1];
  const text = order ? raw : decodeText(bytes);
  const end = /end_header[ \t]*\r?\n/.exec(text);
  if (!end) throw cutOff('within its header');
  const start = end.index + end[0].length;
  const cursor = order ? binaryCursor(bytes, start, order === 'little', 'data') : textCursor(text, start, 'data');
  const builder = new MeshBuilder();
  for (const { name, count, properties } of readElements(text.slice(0, end.index))) {
    const axes = ['x', 'y', 'z'].map((axis) => properties.findIndex((property) => property.name === axis));
    if (name === 'vertex' && axes.includes(-1))
      throw new InputError('its vertices lack x, y or z. Export the mesh again.');
    for (let i = 0; i < count; i++) {
      const values = properties.map((property) => {
        if (!property.length) return cursor.next(property.type);
        const list: number[] = [];
        for (let left = nextCount(cursor, property.length); left > 0; left--) list.push(cursor.next(property.type));
        if (name === 'face' && /^vertex_ind/.test(property.name)) builder.addFace(list);
        return NaN;
      });
      if (name === 'vertex') for (const axis of axes) builder.positions.push(values[axis]);
    }
  }
  return meshFile('PLY', builder.finish());
}
