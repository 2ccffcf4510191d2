// Gmsh's formats 2, 4.0 (text) and 4.1.
import { InputError } from '../../../src-core/case/errors';
import { decodeText } from '../text';
import { binaryCursor, MeshBuilder, nextCount, textCursor, type Cursor } from './cursor';
import { cutOff, type ShapeFile } from './drawing';
import { meshFile } from './stl-obj';

/** Nodes of the element types 1, 2, 3, … */
const NODE_COUNTS = [
  2, 3, 4, 4, 8, 6, 5, 3, 6, 9, 10, 27, 18, 14, 1, 8, 20, 15, 13, 9, 10, 12, 15, 15, 21, 4, 5, 6, 20,
];
const facesOf = (list: string) => list.split(' ').map((face) => Array.from(face, Number));
/** The faces of surface elements by type, as places in their lists of nodes. Curved ones keep their middle nodes. */
const SURFACES: Record<number, number[][] | undefined> = {
  2: facesOf('012'),
  3: facesOf('0123'),
  9: facesOf('035 314 542 345'),
  10: facesOf('0487 4158 8526 7863'),
  16: facesOf('047 154 265 376 4567'),
  21: facesOf('038 349 398 415 459 569 679 789 627'),
};
const TETRAHEDRON = facesOf('021 013 032 123');
const TETRAHEDRA = [4, 11, 29];

function readNodes(cursor: Cursor, version: number, add: (tag: number, point: number[]) => void): void {
  const point = () => [cursor.next('Float64'), cursor.next('Float64'), cursor.next('Float64')];
  if (version < 4) {
    for (let left = nextCount(cursor, 'Int32'); left > 0; left--) add(cursor.next('Int32'), point());
    return;
  }
  const [blocks] = (version < 4.1 ? [0, 1] : [0, 1, 2, 3]).map(() => nextCount(cursor, 'BigUint64'));
  for (let block = 0; block < blocks; block++) {
    const head = [0, 1, 2].map(() => cursor.next('Int32'));
    const parameters = head[2] ? head[version < 4.1 ? 1 : 0] : 0;
    const count = nextCount(cursor, 'BigUint64');
    const tags: number[] = [];
    for (let i = 0; i < count && version >= 4.1; i++) tags.push(cursor.next('BigUint64'));
    for (let i = 0; i < count; i++) {
      add(tags[i] ?? cursor.next('Int32'), point());
      for (let j = 0; j < parameters; j++) cursor.next('Float64');
    }
  }
}

function readElements(
  cursor: Cursor,
  version: number,
  binary: boolean,
  add: (type: number, tags: number[]) => void,
): void {
  const word = version < 4 ? 'Int32' : 'BigUint64';
  const element = (type: number, skipped: number) => {
    const count = NODE_COUNTS[type - 1];
    if (!count) throw new InputError(`${cursor.place()}: element type ${type} is not read. Mesh at order 1 or 2.`);
    for (let i = 0; i < skipped; i++) cursor.next(word);
    add(type, Array.from({ length: count }, () => cursor.next(word))); // prettier-ignore
  };
  if (version >= 4) {
    const [blocks] = (version < 4.1 ? [0, 1] : [0, 1, 2, 3]).map(() => nextCount(cursor, word));
    for (let block = 0; block < blocks; block++) {
      const [, , type] = [0, 1, 2].map(() => cursor.next('Int32'));
      for (let left = nextCount(cursor, word); left > 0; left--) element(type, 1);
    }
    return;
  }
  for (let left = nextCount(cursor, word); left > 0;) {
    const [first, second, labels] = [0, 1, 2].map(() => nextCount(cursor, word));
    const run = binary ? second : 1;
    for (let i = 0; i < run; i++) element(binary ? first : second, labels + Number(binary));
    left -= run;
  }
}

export function readGmsh(bytes: Uint8Array): ShapeFile {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const mark = /\$MeshFormat\s+\S+ 1 8\r?\n/.exec(buffer.toString('latin1', 0, 4096));
  const text = mark ? buffer.toString('latin1') : decodeText(bytes);
  const version = Number(/\$MeshFormat\s+(\S+)/.exec(text)?.[1]);
  if (!(Math.floor(version) === 2 || version === 4.1 || (version === 4 && !mark)))
    throw new InputError("this version of Gmsh's format is not read. Save the mesh in version 2.2 or 4.1.");
  const littleEndian = !mark || bytes[mark.index + mark[0].length] === 1;

  const section = (name: string): Cursor => {
    const head = new RegExp(`^\\$${name}[ \\t]*\\r?\\n`, 'm').exec(text);
    if (!head || !text.includes(`$End${name}`, head.index)) throw cutOff(`before $End${name}`);
    const start = head.index + head[0].length;
    if (!mark) return textCursor(text, start, `$${name}`);
    if (version >= 4) return binaryCursor(bytes, start, littleEndian, `$${name}`);
    // Version 2 gives the count as text even in a binary file.
    const count = [textCursor(text, start, `$${name}`).next('Int32')];
    const rest = binaryCursor(bytes, text.indexOf('\n', start) + 1, littleEndian, `$${name}`);
    return { place: rest.place, next: (type) => count.pop() ?? rest.next(type) };
  };

  const builder = new MeshBuilder();
  const numbers = new Map<number, number>();
  readNodes(section('Nodes'), version, (tag, point) => numbers.set(tag, builder.positions.push(...point) / 3 - 1));
  const tetrahedra: number[][] = [];
  readElements(section('Elements'), version, !!mark, (type, tags) => {
    const vertices = tags.map((tag) => numbers.get(tag) ?? -1);
    for (const face of SURFACES[type] ?? []) builder.addFace(face.map((place) => vertices[place]));
    if (TETRAHEDRA.includes(type) && builder.triangles.length === 0) tetrahedra.push(vertices);
  });
  if (builder.triangles.length === 0) {
    // The surface of a volume mesh is made of the faces that only one tetrahedron has.
    const outer = new Map<string, number[]>();
    for (const vertices of tetrahedra)
      for (const places of TETRAHEDRON) {
        const face = places.map((place) => vertices[place]);
        const key = face.toSorted().join();
        if (!outer.delete(key)) outer.set(key, face);
      }
    for (const face of outer.values()) builder.addFace(face);
  }
  return meshFile(`Gmsh ${version}`, builder.finish());
}
