// Users' text in the fonts that Ringwave brings, for formats that cannot borrow the reader's.
import { readFileSync } from 'node:fs';
import { create, type Font } from 'fontkit';
import { assetPath } from './assets';

const NAMED_LETTERS = 8;
const STAND_IN = '□';

type FontName = 'regular' | 'bold' | 'mono';

const fonts: Partial<Record<FontName, Font>> = {};
const fontOf = (name: FontName) => (fonts[name] ??= create(readFileSync(assetPath(name))) as Font);
const codeOf = (character: string) => character.codePointAt(0) as number;

export const hasGlyph = (name: FontName, character: string): boolean =>
  fontOf(name).hasGlyphForCodePoint(codeOf(character));

/** In units of the font's size, without kerning. */
export function widthOf(name: FontName, text: string): number {
  const font = fontOf(name);
  const advance = (character: string) =>
    font.glyphForCodePoint(codeOf(hasGlyph(name, character) ? character : STAND_IN)).advanceWidth;
  return [...text].reduce((width, character) => width + advance(character), 0) / font.unitsPerEm;
}

/** Remembers the letters that one file could not show. */
export class Lettering {
  private readonly lacking = new Set<string>();

  /** The text with a box for each letter that the fonts lack. */
  covered(text: string): string {
    return text.replace(/[^\n -~]/gu, (character) => {
      if (hasGlyph('regular', character) && hasGlyph('bold', character)) return character;
      if (/\p{Default_Ignorable_Code_Point}/u.test(character)) return '';
      this.lacking.add(character);
      return STAND_IN;
    });
  }

  get isComplete(): boolean {
    return this.lacking.size === 0;
  }

  warnings(format: string, alternative: string): string[] {
    if (this.isComplete) return [];
    const letters =
      [...this.lacking].slice(0, NAMED_LETTERS).join(' ') + (this.lacking.size > NAMED_LETTERS ? ' …' : '');
    return [
      `The ${format}'s fonts lack the characters ${letters}, which show as ${STAND_IN}. The ${alternative} export has them.`,
    ];
  }
}
