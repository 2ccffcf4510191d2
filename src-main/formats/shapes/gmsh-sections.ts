// The layout of Gmsh's formats 1, 2, 4.0 and 4.1, as text or binary.
import { InputError } from '../../../src-core/base/errors';
import { decodeText } from '../text';
import { binaryCursor, textCursor, type Cursor, type NumberType } from './cursor';
import { cutOff } from './drawing';

export interface Layout {
  version: number;
  binary: boolean;
  /** Of counts, and of the numbers of nodes and elements. */
  countType: NumberType;
  tagType: NumberType;
}

export interface Section {
  name: string;
  cursor: Cursor;
  text(): string;
  /** Refuses a section that holds more than was read. */
  close(): void;
}

/** Version 1's names. */
const OLD_NAMES = new Map(Object.entries({ NOD: 'Nodes', ELM: 'Elements' }));

export function openGmsh(bytes: Uint8Array): { layout: Layout; sections: Generator<Section> } {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const mark = /\$MeshFormat\s+\S+ 1 ([48]) *\r?\n/.exec(buffer.toString('latin1', 0, 2 ** 16));
  const text = mark ? buffer.toString('latin1') : decodeText(bytes);
  const stated = /\$MeshFormat\s+(\S*)/.exec(text.slice(0, 2 ** 16))?.[1] ?? '1';
  const version = Number(stated.replace(',', '.'));
  if (stated === '') throw cutOff('within its header');
  if (![1, 2].includes(Math.floor(version)) && version !== 4 && version !== 4.1)
    throw new InputError("this version of Gmsh's format is not read. Save the mesh in version 2.2 or 4.1.");
  const littleEndian = !mark || bytes[mark.index + mark[0].length] === 1;
  const countType = version < 4 ? 'Int32' : mark?.[1] === '4' ? 'Uint32' : 'BigUint64';

  function cursorAt(start: number, part: string): Cursor {
    if (!mark) return textCursor(text, start, part);
    if (version >= 4) return binaryCursor(bytes, start, littleEndian, part);
    // Version 2 gives the count as text even in a binary file.
    const rest = binaryCursor(bytes, text.indexOf('\n', start) + 1, littleEndian, part);
    let reading = textCursor(text, start, part);
    const next = (type: NumberType) => {
      const value = reading.next(type);
      reading = rest;
      return value;
    };
    return { ...rest, next };
  }

  function* sections(): Generator<Section> {
    const heads = /^[^\S\n]*\$(?!end)(\w+)[^\S\n]*\n/gim;
    for (let head; (head = heads.exec(text));) {
      const [name, start] = [head[1], heads.lastIndex];
      const ending = `$${OLD_NAMES.has(name) ? 'END' : 'End'}${name}`;
      const end = text.indexOf(ending, start);
      if (end < 0) {
        // Results that follow the mesh are not needed.
        if (/Data$/.test(name)) return;
        throw cutOff(`before ${ending}`);
      }
      heads.lastIndex = end;
      const cursor = cursorAt(start, `$${name}`);
      yield {
        name: OLD_NAMES.get(name) ?? name,
        cursor,
        text: () => (mark ? decodeText(bytes.subarray(start, end)) : text.slice(start, end)),
        close() {
          if (cursor.offset() <= end && !text.slice(cursor.offset(), end).trim()) return;
          throw new InputError(`${cursor.place()}: $${name} does not hold what it announces. Export the mesh again.`);
        },
      };
    }
  }
  const tagType = version < 4.1 ? 'Int32' : countType;
  return { layout: { version, binary: !!mark, countType, tagType }, sections: sections() };
}
