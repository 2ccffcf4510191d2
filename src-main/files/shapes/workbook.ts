import { crc32 } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';
import readSheets from 'read-excel-file/node';
import { InputError } from '../../../src-core/case/errors';
import { rowOf, withBestMark, type Row } from './cells';
import { SHAPE_LIMITS } from './drawing';

/** The archive's XML, checked and packed afresh: the reader heeds no checksum, and may never end on a damaged archive. */
function soundArchive(bytes: Uint8Array): Buffer {
  const archive = Buffer.from(bytes);
  let [entries, size] = [0, 0];
  const files = unzipSync(bytes, {
    filter({ name, originalSize }) {
      const wanted = /\.(xml|rels)$/i.test(name);
      if (wanted) size += originalSize;
      if (++entries > 10_000 || size > 4 * SHAPE_LIMITS.textBytes) throw new RangeError('too large');
      return wanted;
    },
  });
  const sum = Buffer.alloc(4);
  for (const content of Object.values(files)) {
    sum.writeUInt32LE(crc32(content));
    if (!archive.includes(sum)) throw new RangeError('wrong checksum');
  }
  return Buffer.from(zipSync(files, { level: 0 }));
}

export async function sheetRows(bytes: Uint8Array): Promise<{ name: string; rows: Row[] }[]> {
  let sheets;
  try {
    sheets = await readSheets(soundArchive(bytes));
  } catch {
    throw new InputError(
      'this is not an XLSX workbook, or it is damaged, cut off or too large. Save the table as CSV.',
    );
  }
  return sheets.map(({ sheet, data }) => ({
    name: sheet,
    rows: withBestMark(
      (mark) =>
        data.flatMap((values, i) => {
          const cells = values.map((value) => String(value ?? '').trim());
          const row = rowOf(`row ${i + 1}`, cells, mark);
          for (const [j, value] of values.entries()) if (typeof value === 'number') row.values[j] = value;
          return cells.some(Boolean) ? [row] : [];
        }),
      false,
    ),
  }));
}
