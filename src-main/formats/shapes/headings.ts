// What the heading of a table's column says.
const UNITS: [RegExp, number][] = [
  [/^(m|м|米|met(er|re)s?)$/, 1],
  [/^(dm|decimet(er|re)s?)$/, 0.1],
  [/^(cm|см|厘米|centimet(er|re)s?)$/, 0.01],
  [/^(mm|мм|毫米|millimet(er|re)s?)$/, 0.001],
  [/^([uμ]m|microns?|micromet(er|re)s?)$/, 1e-6],
  [/^(km|kilomet(er|re)s?)$/, 1000],
  [/^(in|inch(es)?|″)$/, 0.0254],
  [/^(ft|foot|feet)$/, 0.3048],
  [/^(yd|yards?)$/, 0.9144],
];

/** Metres in the unit. */
export const unitNamed = (word: string): number | undefined =>
  UNITS.find(([names]) =>
    names.test(
      word
        .normalize('NFKC')
        .toLowerCase()
        .replace(/[\s()[\].]/g, ''),
    ),
  )?.[1];

/** Earlier roles win: "radius at x" is a radius. */
const ROLES = {
  diameter: /^(d|dia|diam|diamet(er|re|ro)s?|durchmesser|srednica|диаметр|直[径徑]|지름|직경|ø|⌀)$/,
  radius: /^(r|rad|rho|ρ|radius|radii|radial|rayon|radio|raggio|raio|promien|радиус|半[径徑]|반지름|반경|offset)$/,
  upper: /^(upper|top)$/,
  lower: /^(lower|bottom)$/,
  width: /^(w|width|breadth|beam|breite)$/,
  x: /^x$/,
  y: /^y$/,
  z: /^z$/,
  height: /^(h|height|depth|hohe)$/,
  axial: /^(axial|axis|position|pos|distance|length|l)$/,
  label: /^(station|section|slice|ring|loop|frame|index|id|no|nr|n|i|row|point|number|unnamed)$/,
};

export type Role = keyof typeof ROLES;

export interface Heading {
  role?: Role;
  /** Metres in the column's unit. */
  unit?: number;
}

export function readHeading(cell: string): Heading {
  const words = cell
    .slice(0, 200)
    .replace(/([a-z])([A-Z][a-z])/g, '$1 $2')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .normalize()
    .toLowerCase()
    .split(/[^\p{L}⌀]+/u)
    .filter(Boolean);
  // "in" is a unit only as the last word.
  const unit = words
    .map((word, i) => (word === 'in' && i < words.length - 1 ? undefined : unitNamed(word)))
    .findLast(Boolean);
  // What follows a slash is a unit or a scale, as in r/D.
  const named = cell.includes('/') ? readHeading(cell.slice(0, cell.indexOf('/'))).role : undefined;
  const role = named ?? (Object.keys(ROLES) as Role[]).find((name) => words.some((word) => ROLES[name].test(word)));
  const halved = words.includes('half') || words.includes('semi');
  return { role: halved && (role === 'width' || role === 'diameter') ? 'radius' : role, unit };
}
