import { InputError } from '../../../src-core/base/errors';
import { coordinate } from './cursor';
import { cutOff, lineAt, type ShapeFile } from './drawing';
import { checkTriangleCount, MeshBuilder, meshFile, type Group } from './mesh-builder';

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
  const rest = bytes.subarray(84 + 50 * count);
  const notes =
    rest.length >= 50 && rest.some((byte) => byte !== rest[0])
      ? [`the ${rest.length} bytes after the ${count} triangles that its header counts were left out.`]
      : [];
  return meshFile('binary STL', { positions, triangles: new Int32Array(3 * count).map((_, i) => i) }, [], notes);
}

export function readTextStl(text: string): ShapeFile {
  const builder = new MeshBuilder();
  const groups: Group[] = [];
  const statements =
    /\bvertex\s+(\S+)\s*(\S*)\s*(\S*)|\bend ?(loop|facet)\b|^[^\S\n]*(end)? ?solid\b((?:(?!\bfacet\s+normal\b).){0,500})/gim;
  const place = () => `line ${lineAt(text, statements.lastIndex - 1)}`;
  if (!/end ?solid[^\n]*\s*$/i.test(text.slice(-2000)) && !/endfacet\s*$/i.test(text.slice(-2000)))
    throw cutOff(`on line ${lineAt(text, text.length - 1)}, without "endsolid"`);
  let loop: number[] = [];
  const endLoop = (isClosed: boolean) => {
    if (!isClosed || (loop.length !== 3 && loop.length !== 4))
      throw new InputError(
        `${place()}: a facet has ${isClosed ? `${loop.length} vertices, not 3` : 'no end'}. Export the mesh again.`,
      );
    builder.addFace(loop);
    loop = [];
  };
  for (let match; (match = statements.exec(text));) {
    if (match[1]) {
      loop.push(builder.positions.length / 3);
      builder.positions.push(coordinate(match[1], place), coordinate(match[2], place), coordinate(match[3], place));
    } else if (loop.length > 0 || match[4]?.toLowerCase() === 'loop') endLoop(!!match[4]);
    else if (!match[4] && !match[5]) groups.push({ name: match[6].trim(), start: builder.triangles.length });
  }
  if (loop.length > 0) throw cutOff('within a facet');
  return meshFile('text STL', builder.finish(), groups);
}
