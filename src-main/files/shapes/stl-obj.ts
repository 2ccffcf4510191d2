import { InputError } from '../../../src-core/case/errors';
import type { Mesh } from '../../../src-core/geometry/fit/mesh/mesh';
import { checkTriangleCount, coordinate, MeshBuilder } from './cursor';
import { cutOff, lineAt, type ShapeFile } from './drawing';

/** A named run of triangles, from this index into `Mesh.triangles` up to the next group. */
interface Group {
  name: string;
  start: number;
}

export function meshFile(format: string, mesh: Mesh, groups: Group[] = []): ShapeFile {
  const runs = groups.map((group, i) => ({ ...group, end: groups[i + 1]?.start ?? mesh.triangles.length }));
  return {
    format,
    names: [...new Set(runs.filter(({ name, start, end }) => name && end > start).map(({ name }) => name))],
    mustPick: false,
    read(name) {
      const picked = new Uint8Array(mesh.triangles.length).fill(Number(name === undefined));
      for (const run of runs) if (run.name === name) picked.fill(1, run.start, run.end);
      const triangles = name === undefined ? mesh.triangles : mesh.triangles.filter((_, at) => picked[at]);
      return { parts: [{ geometry: { kind: 'mesh', mesh: { positions: mesh.positions, triangles } } }] };
    },
  };
}

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Binary files too may begin with "solid"; only their size tells. */
export const hasBinaryStlSize = (bytes: Uint8Array): boolean =>
  bytes.length >= 84 && bytes.length === 84 + 50 * viewOf(bytes).getUint32(80, true);

export function readBinaryStl(bytes: Uint8Array): ShapeFile {
  if (bytes.length < 84) throw cutOff('within its header');
  const view = viewOf(bytes);
  const held = Math.floor((bytes.length - 84) / 50);
  // Some exporters leave the count at 0.
  const count = view.getUint32(80, true) || held;
  if (held < count) throw cutOff(`after ${held} of its ${count} triangles`);
  checkTriangleCount(count);
  const positions = new Float64Array(9 * count);
  for (let face = 0; face < count; face++)
    for (let i = 0; i < 9; i++) positions[9 * face + i] = view.getFloat32(96 + 50 * face + 4 * i, true);
  return meshFile('binary STL', { positions, triangles: new Int32Array(3 * count).map((_, i) => i) });
}

export function readTextStl(text: string): ShapeFile {
  const builder = new MeshBuilder();
  const groups: Group[] = [];
  const statements = /\bvertex[ \t]+(\S+)[ \t]*(\S*)[ \t]*(\S*)|\b(endloop)\b|^[ \t]*(end)? ?solid\b(.{0,500})/gim;
  const place = () => `line ${lineAt(text, statements.lastIndex - 1)}`;
  if (!/end ?solid[^\n]*\s*$/i.test(text.slice(-2000)) && !/endfacet\s*$/i.test(text.slice(-2000)))
    throw cutOff(`on line ${lineAt(text, text.length - 1)}, without "endsolid"`);
  let loop: number[] = [];
  for (let match; (match = statements.exec(text));) {
    if (match[1]) {
      loop.push(builder.positions.length / 3);
      builder.positions.push(coordinate(match[1], place), coordinate(match[2], place), coordinate(match[3], place));
    } else if (match[4]) {
      if (loop.length !== 3)
        throw new InputError(`${place()}: a facet has ${loop.length} vertices, not 3. Export the mesh again.`);
      builder.addFace(loop);
      loop = [];
    } else if (!match[5]) groups.push({ name: match[6].trim(), start: builder.triangles.length });
  }
  return meshFile('text STL', builder.finish(), groups);
}

export function readObj(text: string): ShapeFile {
  const builder = new MeshBuilder();
  const groups: Record<string, Group[]> = { o: [], g: [] };
  const statements = /^[ \t]*([vfog])[ \t]+((?:[^\n#\\]+|\\\n?)*)/gm;
  const place = () => `line ${lineAt(text, statements.lastIndex - 1)}`;
  for (let match; (match = statements.exec(text));) {
    const words = match[2].replaceAll('\\\n', ' ').trim().split(/\s+/);
    if (match[1] === 'v') for (let axis = 0; axis < 3; axis++) builder.positions.push(coordinate(words[axis], place));
    else if (match[1] === 'f') {
      if (words.length < 3)
        throw new InputError(`${place()}: a face has fewer than 3 vertices; the file may be cut off. Export it again.`);
      // A negative number counts back from the latest vertex.
      const numbers = words.map((word) => coordinate(word.split('/')[0], place));
      builder.addFace(numbers.map((number) => (number < 0 ? builder.positions.length / 3 + number : number - 1)));
    } else groups[match[1]].push({ name: words.join(' '), start: builder.triangles.length });
  }
  return meshFile('OBJ', builder.finish(), groups.o.length > 0 ? groups.o : groups.g);
}
