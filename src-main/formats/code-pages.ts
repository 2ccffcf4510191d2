// Text that is not Unicode: its code page is guessed. Only names and comments depend on that; numbers and keys are ASCII.
import { analyse } from 'chardet';

const HIGH = /[\x80-\xff]/g;
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
/** Western text has its accents one or two at a time, among plain letters; other scripts have whole words above ASCII. */
const FOREIGN_WORD =
  /[\x80-\xff]{4}|(?<![@-\xff])(([\x81-\xc6][@-\xfe]){2,}|[\xc0-\xff]{3}|[\xc0-\xd7][\xa1-\xfe]|[\xb0-\xbf][\xc0-\xfe])(?![@-\xff])/;
const SCRIPT_PAGES = /^(windows-125[1356]|KOI8-R|Shift_JIS|GB18030|Big5|EUC-(JP|KR))$/i;
/** Fewer bytes than this are too few for statistics. */
const TELLING_BYTES = 60;

/** The commonest letters of each alphabet. */
const ALPHABETS = { 'windows-1251': /[оеаинтсрвлкмдпу]/gi, 'windows-1253': /[αοειτσςνηυρπκμλάέήίό]/gi };
/** A capital within a word, an odd sign, or what Russian а and т become in Greek. */
const MISSPELT = /\S\p{Lu}|[^\p{L}\s«»–—°№·±]|ΰ|ς\p{L}/u;
/** The everyday characters of each two-byte page. Of two that fit alike, the narrower comes first. */
const TWO_BYTE_PAGES = [
  { page: 'euc-kr', everyday: /^[\xa1\xb0-\xc8][\xa1-\xfe]/ },
  { page: 'gb18030', everyday: /^[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/ },
  { page: 'shift_jis', everyday: /^[\x81-\x83\x88-\x98]/ },
  { page: 'euc-jp', everyday: /^[\xa1\xa4\xa5\xb0-\xcf][\xa1-\xfe]/ },
  { page: 'big5', everyday: /^[\xa1\xa4-\xc6]/ },
];
/** A rare final, or a final after a tense consonant or a rare vowel: so Chinese tends to look when read as Korean. */
const RARE_HANGUL = /([ᄁᄄᄈᄊᄍ].|[ᅤᅨᅫᅬᅰᅱᅴ])[ᆨ-ᇂ]|[ᆩᆪᆬ-ᆮᆰ-ᆶᆹ-ᆻᆾ-ᇂ]/;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

// Streaming: Node 20's shortcut for whole buffers reads Windows-1252 as Latin-1.
const decodeAs = (page: string, raw: string): string =>
  new TextDecoder(page).decode(Buffer.from(raw, 'latin1'), { stream: true });

/** The alphabet in which the words read best. */
function alphabetPage(words: string): string | undefined {
  const fitting = Object.entries(ALPHABETS)
    .map(([page, common]) => ({ page, common, text: decodeAs(page, words) }))
    .filter(({ text }) => /\p{L}{3}/u.test(text) && !MISSPELT.test(text));
  return fitting.sort((a, b) => count(b.text, b.common) - count(a.text, a.common))[0]?.page;
}

/** The two-byte page in which the words are valid, and half of them or more are everyday characters. */
function twoBytePage(words: string, raw: string): string | undefined {
  const pairs = words.match(/[\x80-\xff].?/gs) ?? [];
  // Korean has short words with spaces between them, and Chinese has neither.
  const isSpaced = /[\xb0-\xc8][\xa1-\xfe] [\xb0-\xc8][\xa1-\xfe]/.test(raw);
  const rare = /[\xa1-\xfe]{18}/.test(raw) ? /\p{Script=Hangul}/u : RARE_HANGUL;
  const isRare = (text: string) => !isSpaced && rare.test(text.normalize('NFD'));
  const shares = TWO_BYTE_PAGES.map(({ page, everyday }) => {
    const texts = pairs.map((pair) => decodeAs(page, `${pair} `));
    const plain = pairs.filter((pair, i) => everyday.test(pair) && !isRare(texts[i]));
    return { page, share: texts.some((text) => text.includes('\ufffd')) ? 0 : plain.length / pairs.length };
  });
  const best = shares.reduce((a, b) => (b.share > a.share + 0.15 ? b : a));
  return best.share >= 0.5 ? best.page : undefined;
}

export function decodeLegacy(bytes: Uint8Array): string {
  const raw = Buffer.from(bytes).toString('latin1');
  const words = (raw.match(/[\x80-\xff][@-\xff]{0,200}/g) ?? []).slice(0, 500).join(' ');
  const isForeign = FOREIGN_WORD.test(raw.replaceAll('\xa0', ' '));
  const isShort = count(words, HIGH) < TELLING_BYTES;
  const page = isForeign && isShort ? (alphabetPage(words) ?? twoBytePage(words, raw)) : undefined;
  if (page) return decodeAs(page, raw);
  // UTF-8 into which an editor has put a few bytes of its own.
  if (3 * count(words.replace(UTF8_SEQUENCE, ''), HIGH) <= count(words, HIGH))
    return raw.replace(new RegExp(`(?:${UTF8_SEQUENCE.source})|([\\x80-\\xff])`, 'g'), (match, stray) =>
      decodeAs(stray ? 'windows-1252' : 'utf-8', match),
    );
  const guesses =
    isForeign && /[\x80-\xff]{4}/.test(words) ? analyse(Buffer.from(` ${words} `.repeat(4), 'latin1')) : [];
  return decodeAs(guesses.find(({ name }) => SCRIPT_PAGES.test(name))?.name ?? 'windows-1252', raw);
}
