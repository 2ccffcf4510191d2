// Numbers as people type and paste them. Text that cannot be read is given back as it came, so nothing typed is lost.

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^([+-]?[1-9]\d{0,2})((?:([ '’.,])\d{3})(?:\3\d{3})*)([.,]\d*)?$/;

const tidy = (text: string): string => text.replace(/[−–]/g, '-').replace(/\s+/g, ' ').trim();

/** A lone comma or point is the decimal mark; thousands may be grouped where that cannot be mistaken for it. */
export function parseNumber(text: string): number | string {
  let digits = tidy(text).replace(',', '.');
  const grouped = GROUPED.exec(tidy(text));
  if (!PLAIN.test(digits) && grouped) {
    const [, head, groups, separator, fraction = ''] = grouped;
    if (fraction[0] !== separator) digits = head + groups.replaceAll(separator, '') + fraction.replace(',', '.');
  }
  return PLAIN.test(digits) && Number.isFinite(Number(digits)) ? Number(digits) : text;
}

/** "1,500" is read as 1.5, though its writer may have meant 1500. */
export const mayBeThousands = (text: string): boolean => /^[+-]?[1-9]\d{0,2},\d{3}$/.test(tidy(text));

/** A number, or else a formula. Commas between digits are decimal unless a function may take them as separators. */
export function parseFormula(text: string): number | string {
  const number = parseNumber(text);
  if (typeof number === 'number') return number;
  return /\b(atan2|min|max|pow|hypot)\b/.test(text) ? text : text.replace(/(?<=\d),(?=\d)/g, '.');
}

/** `count` numbers parted by blanks, tabs, semicolons or commas. */
export function parseRow(line: string, count: number): number[] | string {
  const bare = line.trim().replace(/^[[(]\s*|\s*[\])],?$/g, '');
  for (const separator of [/\s*[;\t]\s*/, /,?\s+/, /\s*,\s*/]) {
    const cells = bare.split(separator).map(parseNumber);
    if (cells.length === count && cells.every((cell) => typeof cell === 'number')) return cells;
  }
  return line;
}

/** The shortest text that reads back as the same value. */
export function editText(value: unknown): string {
  if (typeof value !== 'number') return typeof value === 'string' ? value : '';
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential() : String(value);
}
