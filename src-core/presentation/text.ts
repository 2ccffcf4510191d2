// Users' text, made fit to show.

/** Drops what XML cannot hold (controls, lone surrogates), and the marks that would reverse the text that follows. */
export const printable = (text: string): string =>
  text
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .replace(/[^\P{Cc}\n]/gu, ' ')
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[\u202a-\u202e\u2066-\u2069]/g, '');

/** On one line of at most so many characters. */
export function shortened(text: string, most: number): string {
  const characters = [...printable(text).replace(/\s+/g, ' ')];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : characters.join('');
}

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
