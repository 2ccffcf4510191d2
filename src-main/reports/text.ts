// Users' text, made safe for markup.
import { printable } from '../../src-core/presentation/text';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For the content or a double-quoted attribute of an HTML or XML element. */
export const escaped = (text: string): string => printable(text).replace(/[&<>"]/g, (mark) => ENTITIES[mark]);

/** A short bracket, or a number or bracket with its unit: what a line should not break within. */
export const UNBROKEN =
  /((?:\([^()\n]{1,26}\)|\b\d[\d.]{0,16}(?= ))(?: (?:[kM]?Hz|kg\/m³|dB\/m|m\/s|Pa(?:·m|·s\/m)?|[cm]?m²?|ft|ρc)(?!\p{L}))?)/u;

/** Lines of at most so many characters, broken at spaces where there are any. */
export const wrapped = (text: string, most: number): string[] =>
  text.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{1,${most}}`, 'gu')) ?? [''];

/** The same JSON, with the characters that `keep` refuses written as \uXXXX. */
export const escapeInJson = (json: string, keep: (character: string) => boolean): string =>
  json.replace(/[^\n -~]/gu, (character) =>
    keep(character) && printable(character) === character
      ? character
      : character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );
