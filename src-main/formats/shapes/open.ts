// Tells a shape file's format from its content, and from its name only where that is damaged.
import { extname } from 'node:path';
import { InputError } from '../../../src-core/base/errors';
import { parseJson } from '../json';
import { decodeText } from '../text';
import { SHAPE_LIMITS, type ShapeFile } from './drawing';
import { refuseByContent, refuseByExtension } from './foreign';
import { readGmsh } from './gmsh';
import { isNastran, readNastran } from './nastran';
import { readObj } from './obj';
import { readOutlines } from './outlines';
import { readPly } from './ply';
import { hasBinaryStlSize, readBinaryStl, readTextStl } from './stl';
import { readTable, readWorkbook } from './table';
import { parseToml } from './toml';
import { readVmec } from './vmec';

export async function openShapeFile(name: string, bytes: Uint8Array): Promise<ShapeFile> {
  const extension = extname(name).toLowerCase();
  const checkSize = (limit: number, kind: string) => {
    if (bytes.length > limit) throw new InputError(`${kind} may take ${limit / 2 ** 20} MiB at most. Thin it out.`);
  };
  checkSize(SHAPE_LIMITS.meshBytes, 'a mesh');
  if (hasBinaryStlSize(bytes)) return readBinaryStl(bytes);
  const head = decodeText(bytes.subarray(0, 2 ** 16));
  const start = Buffer.from(bytes.subarray(0, 16)).toString('latin1');
  if (!head.trim() && bytes.length <= 2 ** 16) throw new InputError('the file is empty.');
  const isBinary = head.includes('\0');
  if (/^\s*ply\s/i.test(head) || /^ply\s/.test(start)) return readPly(bytes);
  if (/^[ \t]*\$(MeshFormat|NOD)\s/m.test(head) || start.startsWith('$MeshFormat')) return readGmsh(bytes);
  refuseByContent(bytes, head);
  if (/^\s*(solid\b[^]*)?\bfacet\s+normal\b/i.test(head) && !isBinary) return readTextStl(decodeText(bytes));
  if (extension === '.stl')
    return isBinary || !/^\s*solid/i.test(head) ? readBinaryStl(bytes) : readTextStl(decodeText(bytes));
  if (extension === '.obj' || (!isBinary && /^v[ \t]+[-+.\d]/m.test(head))) return readObj(decodeText(bytes));
  if (!isBinary && isNastran(head, extension)) return readNastran(decodeText(bytes));
  refuseByExtension(extension);

  checkSize(SHAPE_LIMITS.textBytes, 'a file that is no mesh');
  if (start.startsWith('PK\x03\x04')) return readWorkbook(bytes);
  if (start.startsWith('\xd0\xcf\x11\xe0'))
    throw new InputError('this is an old or encrypted Excel file. Save it as XLSX or CSV.');
  if (isBinary)
    throw new InputError(
      'this is a binary file of no known kind. Give a mesh (STL, OBJ, PLY, Gmsh, Nastran), a table or an outline.',
    );
  const text = decodeText(bytes);
  if (/^[ \t]*[&$]indata\b/im.test(text)) return readVmec(text);
  if (/^\.jsonc?$/.test(extension) || /^\s*\{/.test(text)) return readOutlines(parseJson(bytes));
  if (extension === '.toml' || /^\[\[shapes?\]\]/m.test(text)) return readOutlines(await parseToml(text));
  return readTable(text);
}
