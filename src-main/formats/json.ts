import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../../src-core/base/errors';
import { LIMITS } from '../../src-core/base/limits';
import { quoted } from '../../src-core/base/quoted';
import { decodeText } from './text';

const BAD_NUMBER = 'Write numbers as 0.5 or 1e-6, without a unit, and keys and text in straight double quotes.';

const CURES: Record<string, string> = {
  InvalidSymbol: BAD_NUMBER,
  InvalidNumberFormat: BAD_NUMBER,
  UnexpectedEndOfNumber: BAD_NUMBER,
  PropertyNameExpected: 'A key in double quotes should come here. Decimals take a point, not a comma.',
  ValueExpected: 'A value should come here.',
  ColonExpected: 'Put a colon after the key.',
  CommaExpected: 'A comma or a closing bracket is missing before it.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'The document has already ended; look for a closing } too many.',
  UnexpectedEndOfString: 'Close the text with a double quote on the same line.',
  InvalidUnicode: 'Write a backslash as \\\\, or use / in a path.',
  InvalidEscapeCharacter: 'Write a backslash as \\\\, or use / in a path.',
  InvalidCharacter: 'Write a tab in text as \\t, and remove other control characters.',
};

/** Web pages and word processors put these where a space belongs. */
export const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u3000\ufeff\f\v]/;
const TEXT_OR_ODD_SPACE = new RegExp(`\\\\.|"|\\n|${ODD_SPACE.source}`, 'g');

function withPlainSpaces(text: string): string {
  if (!ODD_SPACE.test(text)) return text;
  let inText = false;
  return text.replace(TEXT_OR_ODD_SPACE, (match) => {
    if (match === '"' || match === '\n') inText = match === '"' && !inText;
    return !inText && ODD_SPACE.test(match) ? ' ' : match;
  });
}

/** Each comma outside text and comments follows a value, and counting them is far quicker than parsing. */
function hasTooManyCommas(text: string): boolean {
  const marks = /,|"[^"\n]*"|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
  // An escaped quote would put the pattern out of step; the parser counts for such a file.
  if (text.length <= 2 * LIMITS.values || text.includes('\\"')) return false;
  let commas = 0;
  while (commas <= LIMITS.values && marks.test(text)) if (text[marks.lastIndex - 1] === ',') commas++;
  return commas > LIMITS.values;
}

/** JSON as people write it: in any encoding, with comments and trailing commas. A key given twice is refused. */
export function parseJson(bytes: Uint8Array): unknown {
  const text = withPlainSpaces(decodeText(bytes));
  if (!text.trim()) throw new InputError('the file is empty. Start from one of the examples.');
  if (text.slice(0, 1024).includes('\0')) throw new InputError('the file is not text. Give a JSON file.');

  if (text.trimStart().startsWith('```'))
    throw new InputError('the JSON is wrapped in a Markdown fence. Remove the lines that start with ```.');

  const tooMany = `the file holds more than ${LIMITS.values} values. Split it.`;
  if (hasTooManyCommas(text)) throw new InputError(tooMany);

  const refuse = (offset: number, fault: string) => {
    const before = text.slice(0, offset);
    return new InputError(`line ${before.split('\n').length}, column ${offset - before.lastIndexOf('\n')}: ${fault}`);
  };
  const root: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [root];
  let key = '';
  let count = 0;
  const put = (value: unknown, offset: number) => {
    if (++count > LIMITS.values) throw refuse(offset, tooMany);
    const holder = open[open.length - 1];
    if (Array.isArray(holder)) holder.push(value);
    // Defined, not assigned: "__proto__" is a key like any other.
    else Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (holder: (typeof open)[number], offset: number) => {
    if (open.length > LIMITS.nesting)
      throw refuse(offset, `brackets are nested more than ${LIMITS.nesting} deep. Remove the extra ones.`);
    put(holder, offset);
    open.push(holder);
  };
  visit(
    text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: put,
      onObjectProperty(name, offset) {
        if (Object.hasOwn(open[open.length - 1], name))
          throw refuse(offset, `the key ${quoted(name)} is given twice. Keep one.`);
        key = name;
      },
      onError(code, offset, length) {
        const fault = printParseErrorCode(code);
        const end = text.trimEnd().length;
        const isUnfinished = /^(UnexpectedEnd|Invalid(Symbol|Escape|Unicode))/.test(fault) && open.length > 1;
        if (offset >= end || (offset + length >= end && isUnfinished))
          throw refuse(
            end,
            'the file ends before the JSON does, so it looks cut off. Restore the rest, or close the open brackets.',
          );
        throw refuse(
          offset,
          `not valid JSON at ${quoted(text.slice(offset, offset + length))}. ${CURES[fault] ?? 'Close the comment with */.'}`,
        );
      },
    },
    { allowTrailingComma: true },
  );
  return root[0];
}
