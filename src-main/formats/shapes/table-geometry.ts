// What a table's columns describe: a profile, a tube, a row of ellipses or a stack of loops.
import { InputError } from '../../../src-core/base/errors';
import type { Vector } from '../../../src-core/base/values';
import { tubeSections } from '../../../src-core/geometry/fit/sections';
import type { Column } from './columns';
import type { Geometry } from './drawing';
import type { Role } from './headings';
import { uprightOutline } from './outlines';

interface Table {
  columns: Column[];
  /** In the table's one unit. A column that is absent is all zeros. */
  read(column: Column | undefined): number[];
}

/** The columns headed x, y and z. */
type Coordinates = (Column | undefined)[];

const NAME_THE_COLUMNS =
  'Put a heading over them: "x, radius" for a profile, "x, width, height" for ellipses, or "x, y, z" for loops of points.';

const varies = ({ known }: Column) => known.some((value) => value !== known[0]);
const isMonotone = ({ known }: Column) =>
  [1, -1].some((sign) => known.every((value, i) => i === 0 || sign * (value - known[i - 1]) >= 0));
const countsRows = ({ known }: Column) => known[0] <= 1 && known.every((value, i) => value === known[0] + i);

/** Stretches of rows that share their value in `key`, if those are long enough to be sections. */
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

/** The column of the first of these roles that the table has. */
function named({ columns }: Table, ...roles: Role[]): Column | undefined {
  for (const role of roles) {
    const found = columns.filter((column) => column.role === role);
    if (found.length > 1 && role !== 'label')
      throw new InputError(
        `both "${found[0].title}" and "${found[1].title}" could be the ${role}. Remove or rename one.`,
      );
    if (found.length > 0) return found[0];
  }
  return undefined;
}

function pointsOf({ read }: Table, coordinates: Coordinates): Vector[] {
  const [x, y, z] = coordinates.map(read);
  return read(coordinates.find(Boolean)).map((_, i): Vector => [x[i], y[i], z[i]]);
}

/** The columns that may be positions: without the size, and without those that say nothing of the shape. */
function positionColumns({ columns }: Table, size: Column | undefined): Column[] {
  let others = columns.filter((column) => column !== size);
  const wanted = size ? 1 : 2;
  const isZero = ({ known }: Column) => known.length > 0 && known.every((value) => value === 0);
  const isLabel = (column: Column) =>
    column.role === 'label' ||
    (!column.title && column === columns[0] && countsRows(column) && columns.some(({ title }) => title));
  const isForeign = (column: Column) =>
    !column.role && column.title !== '' && others.filter(({ role }) => role).length >= wanted;
  const isConstant = (column: Column) => !varies(column) && column !== others[0] && column !== others[1];
  for (const isSpare of [isZero, isLabel, isForeign, isConstant]) {
    const left = others.filter((column) => !isSpare(column));
    if (left.length >= wanted) others = left;
  }
  return others;
}

/** From a width, and a height or an upper and a lower edge. */
function ellipses(table: Table, width: Column, [x, y, z]: Coordinates): Geometry {
  const along = x ?? named(table, 'axial', 'label');
  const upper = named(table, 'upper');
  const lower = named(table, 'lower');
  if (!along || (upper && !lower)) throw new InputError(`a column is missing. ${NAME_THE_COLUMNS}`);
  const centres = pointsOf(table, [along, y, z]);
  const tops = table.read(upper ?? named(table, 'height'));
  const bottoms = table.read(lower);
  if (upper) centres.forEach((centre, i) => (centre[2] = (tops[i] + bottoms[i]) / 2));
  const heights = tops.map((top, i) => Math.abs(top - bottoms[i]));
  return uprightOutline(centres, table.read(width).map(Math.abs), heights);
}

/** From a radius or a diameter: a tube if its centre line bends, and otherwise a profile. */
function roundBody(table: Table, size: Column, coordinates: Coordinates): Geometry {
  const radii = table.read(size).map((value) => (size.role === 'diameter' ? value / 2 : value));
  if (coordinates.filter((column) => column && varies(column)).length > 1)
    return { kind: 'outline', ellipses: tubeSections(pointsOf(table, coordinates), radii.map(Math.abs)) };
  const positions = positionColumns(table, size);
  const isAxial = (column: Column) => column.role && 'xyz axial'.includes(column.role) && varies(column);
  const axial = positions.length === 1 ? positions[0] : positions.find(isAxial);
  if (!axial) throw new InputError(`no column is plainly the axial position. ${NAME_THE_COLUMNS}`);
  return { kind: 'profile', points: table.read(axial).map((position, i) => [position, radii[i]]) };
}

function twoColumnProfile({ read }: Table, positions: Column[]): Geometry {
  const [along, across] = profileColumns(positions);
  if (across.role === 'width' || across.role === 'height')
    throw new InputError(
      `"${across.title}" could be a radius or a diameter. Name it so, or give both width and height for ellipses.`,
    );
  const [axial, radii] = [along, across].map(read);
  return { kind: 'profile', points: axial.map((position, i) => [position, radii[i]]) };
}

/** From points in space, listed section by section. */
function stackOfLoops(table: Table, positions: Column[], [x, y, z]: Coordinates): Geometry {
  const areUnnamed = positions.length === 3 && positions.every(({ role }) => !role);
  const axes = x && y && z ? [x, y, z] : areUnnamed ? positions : undefined;
  if (axes) {
    const labels = table.columns.filter(({ role }) => role === 'label');
    for (const key of [...labels, ...axes]) {
      const loops = loopsBy(key.values(), pointsOf(table, axes));
      if (loops) return { kind: 'loops', loops };
    }
  }
  throw new InputError(
    axes?.[0].role
      ? 'the points x, y, z form no sections. List them section by section, with a "section" column that numbers those.'
      : `it is not plain what the ${table.columns.length} columns are. ${NAME_THE_COLUMNS} If commas mark the decimals, part the columns with semicolons.`,
  );
}

export function tableGeometry(table: Table): Geometry {
  const size = named(table, 'radius', 'diameter');
  const coordinates = [named(table, 'x'), named(table, 'y'), named(table, 'z')];
  const width = named(table, 'width');
  if (size) return roundBody(table, size, coordinates);
  if (width && named(table, 'height', 'upper')) return ellipses(table, width, coordinates);
  const positions = positionColumns(table, size);
  return positions.length === 2 ? twoColumnProfile(table, positions) : stackOfLoops(table, positions, coordinates);
}
