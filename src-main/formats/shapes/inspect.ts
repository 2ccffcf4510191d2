// From a file's bytes to fitted bodies, with all that a user needs to judge them.
import { basename } from 'node:path';
import { InputError } from '../../../src-core/base/errors';
import { wordRemark } from '../../../src-core/presentation/messages/fit';
import { suggestion } from '../../../src-core/presentation/messages/suggest';
import { innermostHolders, solidOf } from '../../../src-core/geometry/solid';
import { worded } from '../../../src-core/presentation/messages';
import { packSurface } from '../../../src-core/geometry/packed';
import { LIMITS } from '../../../src-core/base/limits';
import { quoted } from '../../../src-core/base/quoted';
import { METRES_PER_UNIT } from '../../../src-core/base/length-units';
import type { Vector } from '../../../src-core/base/values';
import { checkFitted, type Fit } from '../../../src-core/geometry/fit/fit';
import { fitInclusion } from '../../../src-core/geometry/fit/inclusion';
import { largest } from '../../../src-core/base/reals';
import { pointAt } from '../../../src-core/geometry/fit/points';
import { fitProfile } from '../../../src-core/geometry/fit/profile';
import { fitLoops, fitOutline } from '../../../src-core/geometry/fit/sections';
import { fitTorus } from '../../../src-core/geometry/fit/torus';
import type { Material, InspectedBody, Inspection, InspectOptions } from '../../contracts/inspection';
import type { Geometry, ShapeFile } from './drawing';
import { openShapeFile } from './open';

/** Data points handed on for drawing, at most. */
const SHOWN_POINTS = 20_000;

export function listNames(names: string[]): string {
  const shown = names.slice(0, 40).map((name) => JSON.stringify(name));
  return shown.join(', ') + (names.length > shown.length ? ', …' : '');
}

function pick({ names }: ShapeFile, wanted: string): string {
  const loose = (name: string) => name.normalize().trim().toLowerCase();
  const found = names.find((name) => name === wanted) ?? names.find((name) => loose(name) === loose(wanted));
  if (found !== undefined) return found;
  if (names.length === 0) throw new InputError('it holds one shape, which has no name. Leave the name out.');
  throw new InputError(
    `it holds no shape named ${quoted(wanted)}. ${suggestion(wanted, names) || `It holds ${listNames(names)}.`}`,
  );
}

async function fitGeometry(geometry: Geometry, fitTolerance?: number, body?: Fit): Promise<Fit[]> {
  switch (geometry.kind) {
    case 'profile':
      return [fitProfile(geometry.points, fitTolerance)];
    case 'outline':
      return [body ? fitInclusion(geometry.ellipses, body, fitTolerance) : fitOutline(geometry.ellipses, fitTolerance)];
    case 'loops':
      return [fitLoops(geometry.loops, fitTolerance)];
    case 'torus':
      return [fitTorus(geometry.torus, fitTolerance)];
    case 'mesh': {
      const { fitPieces } = await import('../../../src-core/geometry/fit/mesh/fit-mesh');
      return fitPieces(geometry.mesh, LIMITS.bodies, fitTolerance);
    }
  }
}

/** Runs `action`, and says in any refusal what it is about. */
async function about<Value>(subject: string | undefined, action: () => Promise<Value>): Promise<Value> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof InputError && subject ? new InputError(`${subject}: ${worded(error).message}`) : error;
  }
}

/** For a mesh that is refused: what its reader left out may be the cause, and one of its parts may do. */
function howItWasRead({ format, names }: ShapeFile, notes: string[], picked?: string): string {
  const parts =
    picked === undefined && names.length > 1 ? ` A shape's "name" picks one of its parts: ${listNames(names)}.` : '';
  return `The file was read as ${format}${notes.length > 0 ? `; ${notes.join(' Also, ')}` : '.'}${parts}`;
}

function shownData({ data, distances }: Fit): Pick<InspectedBody, 'points' | 'distances' | 'pointCount'> {
  const stride = Math.ceil(distances.length / SHOWN_POINTS);
  const shown = Array.from({ length: Math.ceil(distances.length / stride) }, (_, i) => i * stride);
  const farthest = largest(distances);
  const worst = distances.findIndex((distance) => Math.abs(distance) === farthest);
  shown[Math.floor(worst / stride)] = worst;
  return {
    points: Float32Array.from(shown.flatMap((i) => pointAt(data, i))),
    distances: Float32Array.from(shown, (i) => distances[i]),
    pointCount: distances.length,
  };
}

function measures({ surface, error }: Fit, metres: number) {
  const solid = solidOf(surface);
  const { volume, area } = solid.measures();
  const reach = (axis: number, sign: number) =>
    sign * solid.farthestAlong([0, 1, 2].map((i) => (i === axis ? sign : 0)) as Vector)[axis];
  return {
    size: solid.extent() * metres,
    extents: [0, 1, 2].map((axis) => (reach(axis, 1) + reach(axis, -1)) * metres) as Vector,
    volume: volume * metres ** 3,
    area: area * metres ** 2,
    fitError: error * metres,
  };
}

async function inspect(fileName: string, bytes: Uint8Array, options: InspectOptions): Promise<Inspection> {
  const file = await openShapeFile(fileName, bytes);
  const { format, names } = file;
  if (file.mustPick && options.name === undefined)
    return { format, names, unit: options.unit ?? 'm', unitFixed: false, bodies: [] };
  const picked = options.name === undefined ? undefined : pick(file, options.name);
  const drawing = file.read(picked);
  const unit = drawing.unit ?? options.unit ?? 'm';
  const source = basename(fileName).slice(-LIMITS.nameLength);

  const fitted: { name: string; fit: Fit; material?: Material; notes: string[] }[] = [];
  for (const { name, geometry, material, notes = [] } of drawing.parts) {
    const fits = await about(drawing.parts.length > 1 ? name : undefined, async () => {
      const made = await fitGeometry(geometry, options.fitTolerance, fitted[0]?.fit).catch((error) => {
        if (!(error instanceof InputError) || geometry.kind !== 'mesh') throw error;
        throw new InputError(`${worded(error).message} ${howItWasRead(file, notes, picked)}`);
      });
      for (const fit of made) checkFitted(fit);
      return made;
    });
    fits.forEach((fit, i) => {
      const words = new Set([picked ?? source, drawing.parts.length > 1 && name, fits.length > 1 && `piece ${i + 1}`]);
      fitted.push({
        name: [...words].filter(Boolean).join(' ').slice(-LIMITS.nameLength),
        fit,
        material,
        notes: [...notes, ...fit.notes.map(wordRemark)],
      });
    });
  }
  const parents = innermostHolders(fitted.map(({ fit }) => solidOf(fit.surface)));
  const bodies = fitted.map(({ name, fit, material, notes }, i): InspectedBody => {
    const { surface, error } = fit;
    const ownUnit = drawing.unit ?? options.unit;
    const shape = {
      type: 'fitted',
      source,
      ...(ownUnit && { unit }),
      fitError: error,
      notes,
      warnings: fit.warnings.map(wordRemark),
      ...packSurface(surface),
    } as const;
    return {
      name,
      shape,
      material,
      parent: parents[i],
      surface,
      fitTolerance: fit.tolerance,
      ...shownData(fit),
      ...measures(fit, METRES_PER_UNIT[unit]),
    };
  });
  return { format, names, unit, unitFixed: drawing.unit !== undefined, bodies };
}

/** Refusals start with the file's name. */
export const inspectShapeFile = (name: string, bytes: Uint8Array, options: InspectOptions = {}): Promise<Inspection> =>
  about(name, () => inspect(name, bytes, options));
