// Checks cases and samples their surfaces away from the window's thread: a formula can take seconds to resolve.
import { InputError } from '../../../src-core/base/errors';
import { solidOf } from '../../../src-core/geometry/solid';
import { reasonOf, wordFault } from '../../../src-core/presentation/messages';
import { caseIssues, parseCase } from '../../../src-core/case/parse';
import { bodySurface, buildScene } from '../../../src-core/case/build-scene';
import type { Case } from '../../../src-core/case/schema';
import type { Tessellation } from '../view/tessellation';
import { blankCase, type Body } from './defaults';
import { fingerprint } from './paths';

export interface Issue {
  /** Dotted; empty for the case as a whole. */
  path: string;
  message: string;
}

export interface Request {
  problem: Case;
  /** Only the editor's case is checked. A thumbnail's surfaces are coarse. */
  purpose: 'editor' | 'drawing' | 'thumbnail';
}

export interface Inspection {
  issues: Issue[];
  /** `key` is equal for equal surfaces. */
  tessellations: ((Tessellation & { key: string }) | null)[];
}

const CACHED_TESSELLATIONS = 64;
const cache = new Map<string, Inspection['tessellations'][number]>();

const asIssue = (error: unknown): Issue =>
  error instanceof InputError
    ? { path: error.path ?? '', message: reasonOf(error) }
    : { path: '', message: String(error) };

function findIssues(problem: Case): Issue[] {
  try {
    const issues = caseIssues(problem);
    if (!issues.length) buildScene(parseCase(problem));
    return issues.map(({ path, fault }) => ({ path, message: wordFault(fault) }));
  } catch (error) {
    return [asIssue(error)];
  }
}

/** Each body is built alone, so that it shows even where the scene is refused. */
function tessellationOf(body: Body, { problem, purpose }: Request): Inspection['tessellations'][number] {
  const detail = purpose === 'thumbnail' ? 40 : 64;
  const alone = {
    ...blankCase(),
    lengthUnit: problem.lengthUnit,
    bodies: [{ ...body, name: undefined, boundary: { type: 'hard' } }],
  };
  const key = fingerprint([alone, detail]);
  if (!cache.has(key)) {
    if (cache.size >= CACHED_TESSELLATIONS) cache.clear();
    try {
      cache.set(key, {
        ...solidOf(bodySurface(parseCase(alone).bodies[0], problem.lengthUnit)).drawing(detail),
        key,
      });
    } catch {
      cache.set(key, null); // `findIssues` says why
    }
  }
  return cache.get(key) ?? null;
}

addEventListener('message', ({ data: request }: MessageEvent<Request>) => {
  const inspection: Inspection = {
    issues: request.purpose === 'editor' ? findIssues(request.problem) : [],
    tessellations: request.problem.bodies.map((body) => tessellationOf(body, request)),
  };
  postMessage(inspection);
});
