// What a table describes: a profile, a tube, a row of ellipses or a stack of loops.
import { InputError } from '../../../src-core/base/errors';
import type { Case } from '../../../src-core/case/schema';
import { METRES_PER_UNIT } from '../../../src-core/base/length-units';
import type { Vector } from '../../../src-core/base/values';
import { tubeSections } from '../../../src-core/geometry/fit/sections';
import { textRows, type Row } from './cells';
import { findColumns, holdsTable, type Column } from './columns';
import { single, type Drawing, type Geometry, type ShapeFile } from './drawing';
import type { Role } from './headings';
import { uprightOutline } from './outlines';

const NAME_THE_COLUMNS =
  'Put a heading over them: "x, radius" for a profile, "x, width, height" for ellipses, or "x, y, z" for loops of points.';

const varies = ({ known }: Column) => known.some((value) => value !== known[0]);
const isMonotone = ({ known }: Column) =>
  [1, -1].some((sign) => known.every((value, i) => i === 0 || sign * (value - known[i - 1]) >= 0));
const countsRows = ({ known }: Column) => known[0] <= 1 && known.every((value, i) => value === known[0] + i);

/** Runs of rows that share their value in `key`, if those are long enough to be sections. */
function loopsBy(key: number[], points: Vector[]): Float64Array[] | undefined {
  const starts = [...key.keys()].filter((i) => i === 0 || key[i] !== key[i - 1]);
  if (starts.length < 2 || 3 * starts.length > key.length) return undefined;
  return starts.map((start, i) => Float64Array.from(points.slice(start, starts[i + 1]).flat()));
}

/** Of two columns with no heading that names a radius: axial position, then radius. */
function profileColumns([first, second]: Column[]): Column[] {
  const looksSwapped = isMonotone(second) && !isMonotone(first);
  if (first.role && second.role)
    return looksSwapped || (isMonotone(first) === isMonotone(second) && first.role === 'y')
      ? [second, first]
      : [first, second];
  if (second.role === 'axial' || second.role === 'x' || second.role === 'z') return [second, first];
  if (looksSwapped && !first.role && first.known[0] === 0 && first.known.at(-1) === 0)
    throw new InputError(
      'the radius seems to come before the axial position. Swap the columns, or put the heading "radius, x" over them.',
    );
  return [first, second];
}

function interpret(columns: Column[], read: (column: Column | undefined) => number[]): Geometry {
  const named = (...roles: Role[]) => {
    for (const role of roles) {
      const found = columns.filter((column) => column.role === role);
      if (found.length > 1 && role !== 'label')
        throw new InputError(
          `both "${found[0].title}" and "${found[1].title}" could be the ${role}. Remove or rename one.`,
        );
      if (found.length > 0) return found[0];
    }
    return undefined;
  };
  const zip = (...three: (Column | undefined)[]) => {
    const [x, y, z] = three.map(read);
    return read(three.find(Boolean)).map((_, i): Vector => [x[i], y[i], z[i]]);
  };
  const size = named('radius', 'diameter');
  const [x, y, z, width] = [named('x'), named('y'), named('z'), named('width')];
  if (!size && width && named('height', 'upper')) {
    const along = x ?? named('axial', 'label');
    const [upper, lower] = [named('upper'), named('lower')];
    if (!along || (upper && !lower)) throw new InputError(`a column is missing. ${NAME_THE_COLUMNS}`);
    const [centres, tops, bottoms] = [zip(along, y, z), read(upper ?? named('height')), read(lower)];
    if (upper) centres.forEach((centre, i) => (centre[2] = (tops[i] + bottoms[i]) / 2));
    return uprightOutline(centres, read(width).map(Math.abs), tops.map((top, i) => Math.abs(top - bottoms[i]))); // prettier-ignore
  }

  let others = columns.filter((column) => column !== size);
  const wanted = size ? 1 : 2;
  const spare: ((column: Column) => boolean)[] = [
    (column) => column.known.length > 0 && column.known.every((value) => value === 0),
    (column) =>
      column.role === 'label' ||
      (!column.title && column === columns[0] && countsRows(column) && columns.some((c) => c.title)),
    (column) => !column.role && column.title !== '' && others.filter(({ role }) => role).length >= wanted,
    (column) => !varies(column) && column !== others[0] && column !== others[1],
  ];
  for (const isSpare of spare) {
    const left = others.filter((column) => !isSpare(column));
    if (left.length >= wanted) others = left;
  }
  if (size) {
    const radii = read(size).map((value) => (size.role === 'diameter' ? value / 2 : value));
    if ([x, y, z].filter((column) => column && varies(column)).length > 1)
      return { kind: 'outline', ellipses: tubeSections(zip(x, y, z), radii.map(Math.abs)) };
    const axial =
      others.length === 1 ? others[0] : others.find((c) => c.role && 'xyz axial'.includes(c.role) && varies(c));
    if (!axial) throw new InputError(`no column is plainly the axial position. ${NAME_THE_COLUMNS}`);
    return { kind: 'profile', points: read(axial).map((position, i) => [position, radii[i]]) };
  }
  if (others.length === 2) {
    const [along, across] = profileColumns(others);
    if (across.role === 'width' || across.role === 'height')
      throw new InputError(
        `"${across.title}" could be a radius or a diameter. Name it so, or give both width and height for ellipses.`,
      );
    const [axial, radii] = [along, across].map(read);
    return { kind: 'profile', points: axial.map((position, i) => [position, radii[i]]) };
  }
  const axes = x && y && z ? [x, y, z] : others.length === 3 && others.every(({ role }) => !role) ? others : [];
  const label = axes.length > 0 ? columns.filter(({ role }) => role === 'label') : [];
  for (const key of [...label, ...axes]) {
    const loops = loopsBy(key.values(), zip(...axes));
    if (loops) return { kind: 'loops', loops };
  }
  throw new InputError(
    axes[0]?.role
      ? 'the points x, y, z form no sections. List them section by section, with a "section" column that numbers those.'
      : `it is not plain what the ${columns.length} columns are. ${NAME_THE_COLUMNS} If commas mark the decimals, part the columns with semicolons.`,
  );
}

function tableDrawing(rows: Row[]): Drawing {
  const columns = findColumns(rows);
  const stated = columns.find((column) => column.unit && column.role !== 'label')?.unit;
  const units = Object.keys(METRES_PER_UNIT) as Case['lengthUnit'][];
  const unit = stated ? (units.find((name) => METRES_PER_UNIT[name] === stated) ?? 'm') : undefined;
  // A column that is absent is all zeros.
  const read = (column: Column | undefined) =>
    column
      ? column.values().map((value) => value * (unit ? (column.unit ?? stated ?? 1) / METRES_PER_UNIT[unit] : 1))
      : new Array<number>(rows.length).fill(0);
  return { unit, parts: [{ geometry: interpret(columns, read) }] };
}

export const readTable = (text: string): ShapeFile => single('table', tableDrawing(textRows(text)));

export async function readWorkbook(bytes: Uint8Array): Promise<ShapeFile> {
  const { sheetRows } = await import('./workbook');
  const sheets = sheetRows(bytes).filter(({ rows }) => holdsTable(rows));
  return {
    format: 'XLSX table',
    names: sheets.map(({ name }) => name),
    mustPick: sheets.length > 1,
    read: (name) => tableDrawing((sheets.find((sheet) => sheet.name === name) ?? sheets[0])?.rows ?? []),
  };
}
