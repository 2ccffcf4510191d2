export type DecimalMark = '.' | ',';

const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const GROUPED = {
  '.': /^[-+]?[1-9]\d{0,2}([,' ’]\d{3})+(\.\d*)?$/,
  ',': /^[-+]?[1-9]\d{0,2}([.' ’]\d{3})+(,\d+)?$/,
};

/** A number as programs write it, Fortran's 1.5D-3 and 1.5-103 included; NaN for anything else. */
export function plainNumber(text: string): number {
  if (PLAIN.test(text)) return Number(text);
  const standard = text.replace(/[dq](?=[-+]?\d)/i, 'e').replace(/(?<=\.\d+)(?=[-+]\d{2,3}$)/, 'e');
  return PLAIN.test(standard) ? Number(standard) : NaN;
}

/** A number as people and spreadsheets write it. */
export function writtenNumber(cell: string, mark: DecimalMark): number {
  if (cell.length > 60) return NaN;
  let text = cell
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/^'/, '')
    .replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2');
  if (GROUPED[mark].test(text)) text = text.replace(mark === '.' ? /[,' ’]/g : /[.' ’]/g, '');
  if (mark === '.') return plainNumber(text);
  return text.includes('.') || text.endsWith(',') ? NaN : plainNumber(text.replace(',', '.'));
}
