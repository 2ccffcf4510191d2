// What the readers make of a file, before any fit.
import { InputError } from '../../../src-core/base/errors';
import type { Case } from '../../../src-core/case/schema';
import { quoted } from '../../../src-core/base/quoted';
import type { Mesh } from '../../../src-core/geometry/fit/mesh/mesh';
import type { ProfilePoint } from '../../../src-core/geometry/fit/profile';
import type { Ring } from '../../../src-core/geometry/fit/rings';
import type { FourierTorus } from '../../../src-core/geometry/fit/torus';
import type { Material } from '../../contracts/inspection';

export const SHAPE_LIMITS = {
  meshBytes: 400 * 2 ** 20,
  /** Of tables, outlines and VMEC inputs. */
  textBytes: 32 * 2 ** 20,
  triangles: 5_000_000,
} as const;

export type Geometry =
  | { kind: 'profile'; points: ProfilePoint[] }
  | { kind: 'outline'; ellipses: Ring[] }
  | { kind: 'loops'; loops: Float64Array[] }
  | { kind: 'torus'; torus: FourierTorus }
  | { kind: 'mesh'; mesh: Mesh };

export interface Part {
  name?: string;
  geometry: Geometry;
  material?: Material;
  notes?: string[];
}

export interface Drawing {
  /** Where the file fixes it. */
  unit?: Case['lengthUnit'];
  /** The body first, then what lies within it. */
  parts: Part[];
}

export interface ShapeFile {
  format: string;
  /** The shapes that `name` may pick. */
  names: string[];
  /** Whether `read` needs a name: the shapes are alternatives, not parts of one scene. */
  mustPick: boolean;
  read(name?: string): Drawing;
}

export const single = (format: string, drawing: Drawing): ShapeFile => ({
  format,
  names: [],
  mustPick: false,
  read: () => drawing,
});

export const cutOff = (where: string): InputError =>
  new InputError(`the file ends ${where}, so it looks cut off. Copy or export it again.`);

export const lineAt = (text: string, offset: number): number => {
  let line = 1;
  for (let at = -1; (at = text.indexOf('\n', at + 1)) >= 0 && at < offset;) line++;
  return line;
};

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A note on the things in a file that its reader does not know, given how many there are by each name. */
export function unreadNote(noun: string, counts: Map<string, number>): string[] {
  const list = [...counts].slice(0, 10).map(([name, count]) => `${quoted(name)} (${count})`);
  if (counts.size > list.length) list.push('others');
  return list.length > 0 ? [`these ${noun} are not read, and were left out: ${list.join(', ')}.`] : [];
}
