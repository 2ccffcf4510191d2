/** Edits that turn one word into the other, a swap of neighbours counting as one. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

/** Other words of the field for the names that Ringwave uses. */
const SYNONYMS: Record<string, string[]> = {
  hard: ['rigid', 'neumann', 'soundhard'],
  soft: ['pressurerelease', 'dirichlet', 'soundsoft'],
  impedance: ['robin', 'z'],
  fluid: ['penetrable', 'transmission', 'gas', 'liquid'],
  ellipsoid: ['spheroid', 'prolatespheroid', 'oblatespheroid'],
  point: ['monopole'],
  soundSpeed: ['c', 'speed', 'speedofsound'],
  density: ['rho'],
  frequency: ['f'],
  wavenumber: ['k'],
  bodies: ['body'],
  position: ['center', 'centre', 'location', 'translation'],
  lengthUnit: ['unit', 'units'],
  semiAxes: ['axes', 'radii'],
  radius: ['r'],
  theta: ['phi', 'θ'],
  pi: ['π'],
};

/** "Did you mean …? " for the known name that `word` most likely stands for; empty when none is close. */
export function suggestion(word: string, known: readonly string[]): string {
  const plain = (name: string) =>
    name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s_-]/g, '');
  const typed = plain(word.slice(0, 64));
  const cost = (name: string) => {
    const candidate = plain(name);
    if (candidate === typed || SYNONYMS[name]?.includes(typed)) return 0;
    const edits = editDistance(typed, candidate);
    if (edits <= Math.min(typed.length, candidate.length + 1) / 3) return edits;
    const overlaps =
      Math.min(typed.length, candidate.length) >= 3 && (typed.includes(candidate) || candidate.includes(typed));
    return overlaps ? 100 + edits : Infinity;
  };
  const [best] = known.filter((name) => cost(name) < Infinity).sort((a, b) => cost(a) - cost(b));
  return best === undefined ? '' : `Did you mean "${best}"? `;
}

/** "a, b or c" */
export const listed = (words: string[], conjunction: 'and' | 'or'): string =>
  words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
