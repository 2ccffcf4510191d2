// The cells of an XLSX workbook as its user sees them: with errors by name, and the units that number formats show.
import { InputError } from '../../../src-core/base/errors';
import { rowOf, withBestMark, type Row } from './cells';
import { formatLook, isBuiltInDate, type Look } from './number-format';
import { WorkbookParts } from './workbook-parts';

/** Counting the empty ones to the left of a filled one. */
const MOST_CELLS = 20_000_000;
/** Days from Excel's day 0 to 1970. */
const EPOCH = 25569;

interface Cell {
  text: string;
  value?: number;
  unit?: number;
  /** It stands for a number, and has none. */
  failed?: boolean;
}

interface StoredCell {
  type?: string;
  look?: Look;
  content: string;
  formula?: string;
}

/** Phonetic guides are text too, but no part of the cell's. */
const isCellText = (path: string[]) => path.at(-1) === 't' && !path.includes('rPh');

function readStrings(parts: WorkbookParts, part: string): string[] {
  const strings: string[] = [];
  parts.visit(part, {
    open: (name) => name === 'si' && strings.push(''),
    text(text, path) {
      if (isCellText(path)) strings[strings.length - 1] += text;
    },
  });
  return strings;
}

/** The look of each cell style. */
function readLooks(parts: WorkbookParts, part: string): Look[] {
  const formats = new Map<number, Look>();
  const ids: number[] = [];
  parts.visit(part, {
    open(name, { numFmtId = '0', formatCode = '' }, path) {
      if (name === 'numFmt' && path.at(-2) === 'numFmts') formats.set(Number(numFmtId), formatLook(formatCode));
      if (name === 'xf' && path.at(-2) === 'cellXfs') ids.push(Number(numFmtId));
    },
  });
  return ids.map((id) => formats.get(id) ?? { isDate: isBuiltInDate(id) });
}

function shownCell({ type = 'n', look, content, formula }: StoredCell, strings: string[]): Cell {
  if (formula !== undefined && content === '' && type !== 'str') return { text: `=${formula}`, failed: true };
  if (type === 'e') return { text: content, failed: true };
  if (type === 'b') return { text: content === '1' ? 'TRUE' : 'FALSE' };
  const value = type === 'n' && content.trim() ? Number(content) : NaN;
  if (!Number.isFinite(value)) {
    const text = type === 's' && content ? strings[Number(content)] : content;
    return { text: text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16))).trim() };
  }
  // A spreadsheet turns a typed 1.5 into the first of May, and stores that day's number.
  if (look?.isDate) return { text: new Date((value - EPOCH) * 86_400_000).toJSON()?.slice(0, 10) ?? 'a date' };
  return { text: String(value), value, unit: look?.unit };
}

const columnOf = (name: string) =>
  [...name.toUpperCase().replace(/[^A-Z]/g, '')].reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0) - 1;

/** A row or a cell that does not say where it is follows the one before it. */
function readSheet(parts: WorkbookParts, part: string, strings: string[], looks: Look[]): Row[] {
  const rows = new Map<number, (Cell | undefined)[]>();
  let [row, column, size] = [0, -1, 0];
  let stored: StoredCell | undefined;
  parts.visit(part, {
    open(name, { r, s = '0', t }, path) {
      if (name === 'row' && path.at(-2) === 'sheetData') [row, column] = [Number(r) || row + 1, -1];
      else if (name === 'c' && path.at(-2) === 'row') {
        row = Number(r?.replace(/\D/g, '')) || row;
        column = r && /[a-z]/i.test(r) ? columnOf(r) : column + 1;
        stored = { type: t, look: looks[Number(s)], content: '' };
      } else if (name === 'f' && stored) stored.formula = '';
    },
    text(text, path) {
      if (stored && path.at(-1) === 'f') stored.formula += text;
      else if (stored && (path.at(-1) === 'v' || isCellText(path))) stored.content += text;
    },
    close(name) {
      if (name !== 'c' || !stored) return;
      const cell = shownCell(stored, strings);
      stored = undefined;
      if (!cell.text) return;
      const cells = rows.get(row) ?? [];
      if ((size += Math.max(1, column + 1 - cells.length)) > MOST_CELLS) throw new RangeError('too large');
      cells[column] = cell;
      rows.set(row, cells);
    },
  });
  const ordered = [...rows].sort(([a], [b]) => a - b);
  return withBestMark(
    (mark) =>
      ordered.map(([number, cells]) => {
        const texts = Array.from(cells, (cell) => cell?.text ?? '');
        const read = rowOf(`row ${number}`, texts, mark);
        cells.forEach((cell, i) => {
          if (cell?.value !== undefined) [read.values[i], read.units[i]] = [cell.value, cell.unit];
          if (cell?.failed) read.failed[i] = true;
        });
        return read;
      }),
    false,
  );
}

function readSheets(bytes: Uint8Array): { name: string; rows: Row[] }[] {
  const parts = new WorkbookParts(bytes);
  const book = parts.links('/').find(({ type }) => type === 'officeDocument')?.part ?? '/xl/workbook.xml';
  const links = parts.links(book);
  const optional = <Item>(kind: string, read: (parts: WorkbookParts, part: string) => Item[]) => {
    const part = links.find(({ type }) => type === kind)?.part ?? `/xl/${kind}.xml`;
    return parts.has(part) ? read(parts, part) : [];
  };
  const [strings, looks] = [optional('sharedStrings', readStrings), optional('styles', readLooks)];
  const sheets: { name: string; rows: Row[] }[] = [];
  const read = new Set<string>();
  parts.visit(book, {
    open(element, { name = '', id }) {
      if (element !== 'sheet') return;
      const link = links.find((other) => other.id === id);
      if (!link || read.has(link.part)) throw new RangeError('a sheet with no part of its own');
      read.add(link.part);
      if (link.type === 'worksheet') sheets.push({ name, rows: readSheet(parts, link.part, strings, looks) });
    },
  });
  if (read.size === 0) throw new RangeError('no sheets');
  return sheets;
}

export function sheetRows(bytes: Uint8Array): { name: string; rows: Row[] }[] {
  try {
    return readSheets(bytes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      'this is not an XLSX workbook, or it is damaged, cut off or too large. Save the table as CSV.',
    );
  }
}
