// Text for a terminal.
export * from '../../../src-core/presentation/numbers';

/** Users' text must not drive the terminal. */
export const plain = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

/** @param alignment a letter for each column: `l` or `r` */
export function table(rows: string[][], alignment = ''): string[] {
  const cells = rows.map((row) => row.map(plain));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const padded = (cell: string, column: number) =>
    alignment[column] === 'r' ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return cells.map((row) => row.map(padded).join('  ').trimEnd());
}

/** Blocks of lines with a blank line between them; empty ones are left out. */
export const paragraphs = (...blocks: string[][]): string =>
  `${blocks
    .filter((block) => block.length > 0)
    .map((block) => block.map(plain).join('\n'))
    .join('\n\n')}\n`;
