// Replaces each `file` shape of a case by bodies that carry their own surfaces, so that the case needs no file again.
import { statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { InputError } from '../../../src-core/base/errors';
import { recentValues } from '../../../src-core/base/memo';
import { parseCase } from '../../../src-core/case/parse';
import type { Case, Shape } from '../../../src-core/case/schema';
import { isRecord } from '../../../src-core/case/schema-walk';
import { expand } from '../../contracts/imported-bodies';
import type { InspectedBody } from '../../contracts/inspection';
import { readInputFile } from '../input-file';
import { SHAPE_LIMITS } from './drawing';

type FileShape = Extract<Shape, { type: 'file' }>;

/** The rows of a study share their fits. */
const fits = recentValues<Promise<InspectedBody[]>>(16);

function locate(path: string, folder: string | undefined): { path: string; stamp: number[] } {
  if (folder === undefined && !isAbsolute(path))
    throw new InputError('a browser does not tell where the case file is, so give the full path of the shape file.');
  // A case written on Windows parts its folders with backslashes.
  const spellings = [path, path.replaceAll('\\', '/')].map((spelling) => resolve(folder ?? '', spelling));
  for (const spelling of spellings)
    try {
      const { size, mtimeMs } = statSync(spelling);
      return { path: spelling, stamp: [size, mtimeMs] };
    } catch {
      // Reading it will say why.
    }
  return { path: spellings[1], stamp: [Math.random()] };
}

async function fitFile(shape: FileShape, folder: string | undefined): Promise<InspectedBody[]> {
  const { path, stamp } = locate(shape.path, folder);
  return fits([path, stamp, shape], async () => {
    const { inspectShapeFile, listNames } = await import('./inspect');
    const { bodies, names, unit } = await inspectShapeFile(
      shape.path,
      readInputFile(path, SHAPE_LIMITS.meshBytes),
      shape,
    );
    if (bodies.length === 0)
      throw new InputError(`${shape.path} holds ${names.length} shapes; pick one of ${listNames(names)}.`, 'name');
    if (shape.unit && shape.unit !== unit)
      throw new InputError(`${shape.path} states its own unit, ${unit}. Leave this key out, or use "scale".`, 'unit');
    return bodies;
  });
}

/**
 * Checks a case as `parseCase` does, and fits its shape files. A file's further bodies follow the last body given,
 * so that those keep their numbers.
 * @param folder where the case file is; unknown in a browser
 */
export async function resolveShapeFiles(input: unknown, folder?: string): Promise<Case> {
  const written: unknown[] = isRecord(input) && Array.isArray(input.bodies) ? input.bodies : [];
  const isFile = (body: unknown): body is Record<string, unknown> =>
    isRecord(body) && isRecord(body.shape) && body.shape.type === 'file';
  if (!isRecord(input) || !written.some(isFile)) return parseCase(input);
  const lacksBoundary = (body: unknown): body is Record<string, unknown> => isFile(body) && body.boundary === undefined;
  const problem = parseCase({
    ...input,
    bodies: written.map((body) => (lacksBoundary(body) ? { ...body, boundary: { type: 'hard' } } : body)),
  });
  const bodies = [...problem.bodies];
  for (const [index, { shape, boundary }] of problem.bodies.entries()) {
    if (shape.type !== 'file') continue;
    const parts = await fitFile(shape, folder).catch((error) => {
      throw error instanceof InputError ? error.at(`bodies.${index}.shape.${error.path ?? 'path'}`) : error;
    });
    const [first, ...further] = expand(problem, index, lacksBoundary(written[index]) ? undefined : boundary, parts);
    bodies[index] = first;
    bodies.push(...further);
  }
  return parseCase({ ...input, bodies });
}
