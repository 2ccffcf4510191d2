// The outline formats of echoSMs (KRM, DWBA and the anatomical datastore), as TOML or JSON. Coordinates stay as they are.
import { InputError } from '../../../src-core/base/errors';
import { isRecord } from '../../../src-core/case/schema-walk';
import { quoted } from '../../../src-core/base/quoted';
import type { Vector } from '../../../src-core/base/values';
import { ellipseRing } from '../../../src-core/geometry/fit/rings';
import { tubeSections } from '../../../src-core/geometry/fit/sections';
import type { Material } from '../../contracts/inspection';
import type { Drawing, Geometry, Part, ShapeFile } from './drawing';
import { unitNamed } from './headings';
import { MeshBuilder } from './mesh-builder';

type Entry = Record<string, unknown>;

const entriesIn = (value: unknown): Entry[] => [value].flat().filter(isRecord);

/** Lists of one length. Those whose keys match `sizes` may not be negative. */
function columns(entry: Entry, keys: string[], sizes = /^$/): number[][] {
  const lists = keys.map((key) => {
    const list = entry[key];
    if (!Array.isArray(list)) throw new InputError(`the list "${key}" is missing; the file may be cut off.`);
    const bad = list.findIndex((x) => typeof x !== 'number' || !(Math.abs(x) < 1e20) || (sizes.test(key) && x < 0));
    if (bad >= 0)
      throw new InputError(`value ${bad + 1} of "${key}" must be a number${sizes.test(key) ? ', 0 or more' : ''}.`);
    return list as number[];
  });
  const odd = lists.findIndex((list) => list.length !== lists[0].length);
  if (odd >= 0)
    throw new InputError(
      `"${keys[odd]}" has ${lists[odd].length} values and "${keys[0]}" has ${lists[0].length}. Give one for each station.`,
    );
  return lists;
}

/** A fluid from two keys, each one value or one a station. Those that vary are averaged with `weights`. */
function fluid(
  entry: Entry,
  type: 'fluid' | 'contrast',
  keys: string[],
  weights: number[] = [],
): Pick<Part, 'material' | 'notes'> {
  if (keys.some((key) => entry[key] === undefined)) return {};
  const notes: string[] = [];
  const [soundSpeed, density] = keys.map((key) => {
    const [values] = columns({ [key]: [entry[key]].flat() }, [key]);
    if (values.length === 0 || values.some((value) => value <= 0)) throw new InputError(`"${key}" must be above 0.`);
    if (values.every((value) => value === values[0])) return values[0];
    const shares = values.map((_, i) => (weights.length === values.length ? weights[i] : 1));
    const mean =
      values.reduce((sum, value, i) => sum + value * shares[i], 0) / shares.reduce((sum, share) => sum + share);
    notes.push(`"${key}" varies along the body; its mean, ${mean.toPrecision(5)}, is used throughout.`);
    return mean;
  });
  return { material: { type, soundSpeed, density }, notes };
}

/** Ellipses in planes of constant x, from their centres and full sizes along y and z. */
export function uprightOutline(centres: Vector[], widths: number[], heights: number[]): Geometry {
  const forward = centres.length > 0 && centres[0][0] < centres[centres.length - 1][0];
  const back = centres.findIndex(([x], i) => i > 0 && x !== centres[i - 1][0] && x > centres[i - 1][0] !== forward);
  if (back >= 0)
    throw new InputError(`station ${back + 1} is out of order. List the stations from one end to the other.`);
  const ellipses = centres.map((centre, i) => ellipseRing(centre, [0, widths[i] / 2, 0], [0, 0, heights[i] / 2]));
  return { kind: 'outline', ellipses };
}

function krmDrawing(entry: Entry): Drawing {
  const part = (name: string, suffix: string): Part => {
    const keys = [`x_${suffix}`, `w_${suffix}`, `z_${suffix}U`, `z_${suffix}L`];
    const [x, widths, upper, lower] = columns(entry, keys, /^w/);
    const centres = x.map((_, i): Vector => [x[i], 0, (upper[i] + lower[i]) / 2]);
    const heights = upper.map((top, i) => Math.abs(top - lower[i]));
    const geometry = uprightOutline(centres, widths, heights);
    return { name, geometry, ...fluid(entry, 'fluid', [`${name}_c`, `${name}_rho`]) };
  };
  const parts = [part('body', 'b')];
  const hasInclusion = ['x_sb', 'w_sb', 'z_sbU', 'z_sbL'].some((key) => [entry[key] ?? []].flat().length > 0);
  if (hasInclusion) parts.push(part('swimbladder', 'sb'));
  if (hasInclusion && parts[0].material && JSON.stringify(parts[0].material) === JSON.stringify(parts[1].material))
    parts[1] = {
      ...parts[1],
      name: 'inclusion',
      notes: ["the file gives it the body's own material, so it scatters nothing."],
    };
  return { unit: 'm', parts };
}

function dwbaDrawing(entry: Entry): Drawing {
  const [x, y, z, radii] = columns(entry, ['x', 'y', 'z', 'a'], /a/);
  const centres = x.map((_, i): Vector => [x[i], y[i], z[i]]);
  const ellipses = tubeSections(centres, radii);
  const weights = radii.map((radius) => radius * radius);
  const material = fluid(entry, 'contrast', ['h', 'g'], weights);
  return { unit: 'm', parts: [{ geometry: { kind: 'outline', ellipses }, ...material }] };
}

const featureOf = (shape: Entry): string => String(shape.anatomical_feature ?? shape.name ?? 'body');

function datastorePart(shape: Entry): Part {
  const unit = unitNamed(String(shape.shape_units ?? 'm'));
  if (!unit) throw new InputError(`"shape_units" is ${quoted(String(shape.shape_units))}; give m, cm or mm.`);
  const lengths = (keys: string[]) => columns(shape, keys, /width|height/).map((list) => list.map((x) => x * unit));
  const [x, y, z, widths, heights] = lengths(['x', 'y', 'z', ...('facets_0' in shape ? [] : ['width', 'height'])]);
  const centres = x.map((_, i): Vector => [x[i], y[i], z[i]]);
  let geometry: Geometry;
  if (widths) geometry = uprightOutline(centres, widths, heights);
  else {
    const builder = new MeshBuilder();
    const corners = columns(shape, ['facets_0', 'facets_1', 'facets_2']);
    for (const centre of centres) builder.positions.push(...centre);
    corners[0].forEach((_, i) => builder.addFace(corners.map((list) => list[i])));
    geometry = { kind: 'mesh', mesh: builder.finish() };
  }
  const [name, boundary] = [featureOf(shape), String(shape.boundary).toLowerCase()];
  const wall: Material | undefined = /release|soft/.test(boundary)
    ? { type: 'soft' }
    : /rigid|hard/.test(boundary)
      ? { type: 'hard' }
      : undefined;
  if (wall) return { name, geometry, material: wall };
  const areas = widths?.map((width, i) => width * heights[i]);
  const filling = {
    ...fluid(shape, 'contrast', ['sound_speed_ratio', 'mass_density_ratio'], areas),
    ...fluid(shape, 'fluid', ['sound_speed_compressional', 'mass_density'], areas),
  };
  if (boundary.includes('elastic'))
    filling.notes?.push('it is marked elastic, and is solved as a fluid, without shear.');
  return { name, geometry, ...filling };
}

function datastoreDrawing(shapes: Entry[]): Drawing {
  const isBody = (shape: Entry) => Number(featureOf(shape).toLowerCase() === 'body');
  if (shapes.length === 0) throw new InputError('"shapes" is empty.');
  return { unit: 'm', parts: shapes.toSorted((a, b) => isBody(b) - isBody(a)).map(datastorePart) };
}

export function readOutlines(document: unknown): ShapeFile {
  const root = isRecord(document) ? document : {};
  const entries = entriesIn(root.shape ?? root.specimens ?? document).filter(
    (e) => 'x_b' in e || 'w_b' in e || 'a' in e || 'shapes' in e || 'name' in e,
  );
  const formatOf = (entry: Entry) =>
    'shapes' in entry
      ? 'datastore'
      : Object.keys(entry).some((key) => /^[xw]_b$/.test(key))
        ? 'KRM'
        : 'x' in entry
          ? 'DWBA'
          : undefined;
  const format = entries.map(formatOf).find(Boolean);
  if (!format)
    throw new InputError(
      'it holds no outline: expected KRM lists (x_b, w_b, z_bU, z_bL), DWBA lists (x, y, z, a) or datastore "shapes".',
    );
  const choices = new Map<string, () => Drawing>();
  entries.forEach((entry, i) => {
    const given = String(entry.name ?? entry.specimen_name ?? entry.specimen_id ?? `shape ${i + 1}`);
    const read = { KRM: krmDrawing, DWBA: dwbaDrawing, datastore: () => datastoreDrawing(entriesIn(entry.shapes)) };
    choices.set(choices.has(given) ? `${given} (${i + 1})` : given, () => read[formatOf(entry) ?? format](entry));
  });
  // The parts of a lone specimen may be picked too.
  for (const shape of entries.length === 1 ? entriesIn(entries[0].shapes) : [])
    if (!choices.has(featureOf(shape))) choices.set(featureOf(shape), () => datastoreDrawing([shape]));
  const names = [...choices.keys()];
  return {
    format: `${format} outlines`,
    names,
    mustPick: entries.length > 1,
    read: (name = names[0]) => [...choices.values()][names.indexOf(name)](),
  };
}
