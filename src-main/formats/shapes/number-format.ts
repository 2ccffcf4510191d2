// What a spreadsheet's number format adds to a cell's value: a unit, or the look of a date.
import { unitNamed } from './headings';

/** Excel's own formats for dates and times, which a file gives by number alone. */
export const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);

export interface Look {
  isDate: boolean;
  /** Metres in 1 of the stored value. */
  unit?: number;
}

const TOKEN = /"[^"]*"|[\\_*].|\[[^\]]*\]|general|e[-+]|[^]/gi;

function sectionLook(tokens: string[]): Look {
  const isLiteral = (token: string) => /^("|\\|\[\$)/.test(token) || /^[^\0-\x7f]$/.test(token);
  const codes = tokens.filter((token) => !isLiteral(token) && !/^[_*[]|^general$|^e[-+]$/i.test(token)).join('');
  const literals = tokens
    .filter(isLiteral)
    .map((token) => token.replace(/^"(.*)"$|^\\(.)$|^\[\$([^-\]]*).*/s, '$1$2$3'));
  // Some programs leave a unit without quotes. With a digit's place before it, "mm" is no month.
  const bare = /[0#?] *([a-z]+) *$/i.exec(codes)?.[1] ?? '';
  const words = (literals.join('') + bare).trim();
  const unit = /^("|''|”)$/.test(words) ? unitNamed('in') : /^['′]$/.test(words) ? unitNamed('ft') : unitNamed(words);
  if (!unit) return { isDate: /[ymdhs]/i.test(codes) && !/[#?]|^[^.]*0/.test(codes) };
  // Each comma after the last digit shows a thousandth of the value, and % shows a hundred times it.
  const commas = /[0#?](,+)(?![,0#?])/.exec(codes)?.[1].length ?? 0;
  return { isDate: false, unit: (unit * (codes.includes('%') ? 100 : 1)) / 1000 ** commas };
}

/** A format's sections serve different values, and may show them in different units; the stored ones share theirs. */
export function formatLook(code: string): Look {
  const sections: string[][] = [[]];
  for (const token of code.slice(0, 500).match(TOKEN) ?? [])
    if (token === ';') sections.push([]);
    else sections[sections.length - 1].push(token);
  const looks = sections.slice(0, 3).map(sectionLook);
  return looks.find(({ unit }) => unit) ?? looks[0];
}
