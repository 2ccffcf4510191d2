// Hebrew and Arabic for a typesetter that lays words from left to right, and turns only the letters within a word.
import bidiFactory from 'bidi-js';

const bidi = bidiFactory();

export const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Nko}]/u;
const WORD = /(?:(?=\p{L})[\p{Script_Extensions=Hebrew}\p{Script_Extensions=Arabic}\p{Script=Nko}]\p{M}*)+/gu;

/**
 * One line's pieces from left to right, by Unicode's bidirectional algorithm. Each right-to-left word is a piece, with
 * its letters in reading order so that they join; so is each of their digits, which would otherwise be turned too.
 */
export function visualPieces(line: string, direction?: 'ltr' | 'rtl'): string[] {
  const levels = bidi.getEmbeddingLevels(line, direction);
  const mirrored = bidi.getMirroredCharactersMap(line, levels.levels);
  const starts = new Map([...line.matchAll(WORD)].map(({ 0: word, index }) => [index, word]));
  const pieces: string[] = [];
  const whole = new Map<number, string>();
  for (let at = 0; at < line.length; at += (whole.get(at) as string).length)
    whole.set(at, starts.get(at) ?? mirrored.get(at) ?? String.fromCodePoint(line.codePointAt(at) as number));
  for (const at of bidi.getReorderedIndices(line, levels)) {
    const piece = whole.get(at);
    if (piece === undefined) continue;
    const joins = pieces.length > 0 && !RIGHT_TO_LEFT.test(piece + pieces[pieces.length - 1]);
    if (joins) pieces[pieces.length - 1] += piece;
    else pieces.push(piece);
  }
  return pieces;
}

export const directionOf = (paragraph: string): 'ltr' | 'rtl' =>
  bidi.getEmbeddingLevels(paragraph).paragraphs[0]?.level % 2 ? 'rtl' : 'ltr';
