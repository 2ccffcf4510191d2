// From the text of a table to its cells, whatever parts them and marks the decimals.
import { InputError } from '../../../src-core/base/errors';
import { LIMITS } from '../../../src-core/base/limits';
import { quoted } from '../../../src-core/base/quoted';
import { readHeading, unitNamed } from './headings';
import { writtenNumber, type DecimalMark } from './numbers';

export interface Row {
  /** Such as `line 12`. */
  place: string;
  cells: string[];
  /** NaN where a cell is no number. */
  values: number[];
  /** Metres in the unit that a cell gives after its number. */
  units: (number | undefined)[];
  /** Where a cell shows a spreadsheet's error in place of a number. */
  failed: boolean[];
  /** It starts with a comment mark. */
  comment: boolean;
}

const DELIMITERS = ['\t', ';', '|', ',', ' '];
/** What follows the # of a spreadsheet's error, in any language: #REF!, #¡DIV/0!, #N/A, #NV, or ### for a narrow column. */
const ERROR_NAME = '[¡¿]?[\\p{Lu}/0_]+[!?]|N/[AD]|NV|Н/Д';
const FAILED = new RegExp(`^(#(${ERROR_NAME}|#+)|Err:\\d{3})$`, 'u');
/** An error is a bad cell, not a comment. */
const COMMENT = new RegExp(`^\\s*(#(?!(${ERROR_NAME})(?![\\p{L}])|#+[,;\\t])|%|!|//)+`, 'u');
const LONGEST_LINE = 20_000;
/** Leaves room for empty lines. */
const MOST_LINES = 4 * LIMITS.tableRows;

export const tooManyRows = () => new InputError(`the table has more than ${LIMITS.tableRows} rows. Thin it out.`);

function splitLine(line: string, delimiter: string): string[] {
  const cell =
    delimiter === ' '
      ? /"(?:[^"]|"")*"|\S+/g
      : new RegExp(`(?<=^|[${delimiter}])(?: *=?"(?:[^"]|"")*")?[^${delimiter}]*`, 'g');
  const text = line.slice(0, LONGEST_LINE);
  const cells = (delimiter === ' ' || text.includes('"') ? text.match(cell) : text.split(delimiter)) ?? [];
  const plain = cells.map((part) =>
    part
      .replace(/[\u200b\ufeff]/g, '')
      .trim()
      .replace(/^=?"(.*)"$|^'(.*)'$/, '$1$2')
      .trim(),
  );
  // Where spaces part the cells, a unit belongs to the cell before it.
  for (let i = plain.length - 1; delimiter === ' ' && i > 0; i--)
    if (unitNamed(plain[i]) && !unitNamed(plain[i - 1])) plain.splice(i - 1, 2, `${plain[i - 1]} ${plain[i]}`);
  return plain;
}

export function rowOf(place: string, cells: string[], mark: DecimalMark, comment = false): Row {
  const units: Row['units'] = [];
  const values = cells.map((cell, i) => {
    const [, number, word] = /^(.{0,60}\d) ?([a-zµμ]+)$/i.exec(cell) ?? [];
    units[i] = word ? unitNamed(word) : undefined;
    return comment ? NaN : writtenNumber(units[i] ? number : cell, mark);
  });
  const failed = cells.map((cell) => !comment && FAILED.test(cell));
  return { place, cells, values, units, failed, comment };
}

/** Reads text cells with the decimal mark that makes most of them numbers. */
export function withBestMark(read: (mark: DecimalMark) => Row[], commaIsLikely: boolean): Row[] {
  const count = (rows: Row[]) => rows.reduce((sum, { values }) => sum + values.filter(Number.isFinite).length, 0);
  const point = read('.');
  if (!point.some(({ cells }) => cells.some((cell) => /\d,\d/.test(cell)))) return point;
  const comma = read(',');
  if (count(point) !== count(comma)) return count(point) > count(comma) ? point : comma;
  for (const [i, { place, cells, values }] of commaIsLikely ? [] : point.entries()) {
    const odd = values.findIndex((value, j) => Math.abs(value - comma[i].values[j]) > 0);
    if (odd >= 0)
      throw new InputError(
        `${place}: ${quoted(cells[odd])} could be ${comma[i].values[odd]} or ${values[odd]}. ` +
          'Save the table with decimal points and without thousands separators.',
      );
  }
  return comma;
}

/** A quoted remark may run over several lines. Its line ends go after its row, which keeps the lines' numbers. */
function withWholeRows(text: string): string {
  if (!text.includes('"')) return text;
  const owed: string[] = [];
  return text.replace(/(?<=^|[,;\t])"(?:[^"]|""){1,2000}"(?=[,;\t]|$)|\n/gm, (match) => {
    if (match === '\n') return '\n'.repeat(1 + owed.splice(0).length);
    owed.push(...(match.match(/\n/g) ?? []));
    return match.replaceAll('\n', ' ');
  });
}

export function textRows(text: string): Row[] {
  const lines = withWholeRows(text).split('\n', MOST_LINES + 1);
  const numbered = lines.filter((line) => /\d/.test(line)).length;
  if (lines.length > MOST_LINES || numbered > LIMITS.tableRows + 1000) throw tooManyRows();
  const read = (delimiter: string, mark: DecimalMark, stride = 1) =>
    lines.flatMap((line, i) => {
      if (i % stride !== 0 && i > 50) return [];
      const comment = COMMENT.test(line);
      const content = comment ? line.replace(COMMENT, '') : line.replace(/\s(#|!|\/\/)\s.*/, '');
      let cells = splitLine(content, delimiter);
      // Headings of several words are told apart by wider gaps, or by the words that name a column.
      if (delimiter === ' ' && cells.filter((cell) => readHeading(cell).role).length > 1 && !/\d/.test(content)) {
        const wide = content.trim().split(/\s{2,}|\t|(?<=[)\]])\s/);
        if (wide.length > 1 && wide.every((cell) => readHeading(cell).role)) cells = wide;
      }
      // A line wholly in quotes is one that a spreadsheet took for a single cell.
      if (cells.length === 1 && /^\s*".*"\s*$/.test(line)) cells = splitLine(cells[0], delimiter);
      return cells.some(Boolean) ? [rowOf(`line ${i + 1}`, cells, mark, comment)] : [];
    });
  const stride = Math.ceil(lines.length / 200);
  const score = (delimiter: string, mark: DecimalMark) =>
    read(delimiter, mark, stride).reduce((sum, { cells, values }) => {
      const numbers = values.filter(Number.isFinite).length;
      const mangled = cells.some(
        (cell, i) => Number.isNaN(values[i]) && /^[-+.\d][-+.,;|\d\s]*$/.test(cell) && /[\s;|]/.test(cell),
      );
      return sum + (numbers < 2 ? 0 : mangled ? 0.5 : 1);
    }, 0);
  const scores = DELIMITERS.map((delimiter) => Math.max(score(delimiter, '.'), score(delimiter, ',')));
  // Spaces part anything, titles too, so they must be clearly better.
  const delimiter = DELIMITERS[scores.findIndex((value) => value >= 0.7 * Math.max(...scores))];
  return withBestMark((mark) => read(delimiter, mark), delimiter === ';');
}
