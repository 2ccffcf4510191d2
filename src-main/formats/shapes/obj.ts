import { InputError } from '../../../src-core/base/errors';
import { coordinate } from './cursor';
import { lineAt, unreadNote, type ShapeFile } from './drawing';
import { MeshBuilder, meshFile, type Group } from './mesh-builder';

/** Statements about looks, points and curves, and those that only serve a "surf". */
const ANCILLARY = new Set(
  (
    'vt vn vp vc p l s mg mtllib usemtl maplib usemap bevel c_interp d_interp lod shadow_obj trace_obj ctech stech ' +
    'cstype deg bmat step curv curv2 parm trim hole scrv sp end con'
  ).split(' '),
);

export function readObj(text: string): ShapeFile {
  const builder = new MeshBuilder();
  const groups: Record<string, Group[]> = { o: [], g: [] };
  const unread = new Map<string, number>();
  const statements = /^[^\S\n]*([^\s#]+)((?:[^\n#\\]+|\\(?:[ \t]*\n)?)*)/gm;
  const place = () => `line ${lineAt(text, statements.lastIndex - 1)}`;
  for (let match; (match = statements.exec(text));) {
    const keyword = match[1].toLowerCase();
    if (ANCILLARY.has(keyword)) continue;
    const words = match[2].replace(/\\[ \t]*\n/g, ' ').match(/\S+/g) ?? [];
    if (keyword === 'v') for (let axis = 0; axis < 3; axis++) builder.positions.push(coordinate(words[axis], place));
    else if (keyword === 'f' || keyword === 'fo') {
      if (words.length < 3)
        throw new InputError(`${place()}: a face has fewer than 3 vertices; the file may be cut off. Export it again.`);
      // A negative number counts back from the latest vertex.
      const numbers = words.map((word) => coordinate(word.split('/')[0], place));
      builder.addFace(numbers.map((number) => (number < 0 ? builder.positions.length / 3 + number : number - 1)));
    } else if (keyword === 'o' || keyword === 'g')
      groups[keyword].push({ name: words.join(' '), start: builder.triangles.length });
    else unread.set(keyword, (unread.get(keyword) ?? 0) + 1);
  }
  if (unread.has('surf'))
    throw new InputError('it holds free-form surfaces ("surf"), which are not read. Export them as polygons.');
  return meshFile('OBJ', builder.finish(), groups.o.length > 0 ? groups.o : groups.g, unreadNote('statements', unread));
}
