// Checks cases and samples their surfaces away from the window's thread: a formula can take seconds to resolve.
import { InputError } from '../../../src-core/case/errors';
import { caseIssues, parseCase } from '../../../src-core/case/parse';
import { bodySurface, buildScene } from '../../../src-core/case/scene';
import type { Case } from '../../../src-core/case/schema';
import { sampleSurface, type Patch } from '../view/patch';
import { blankCase, type Body } from './defaults';
import { fingerprint } from './paths';

export interface Issue {
  /** Dotted; empty for the case as a whole. */
  path: string;
  message: string;
}

export interface Request {
  problem: Case;
  /** Coarse surfaces only, and no checks. */
  thumbnail: boolean;
}

export interface Inspection {
  issues: Issue[];
  /** `key` is equal for equal surfaces. */
  patches: ((Patch & { key: string }) | null)[];
}

const CACHED_PATCHES = 64;
const cache = new Map<string, Inspection['patches'][number]>();

const asIssue = (error: unknown): Issue =>
  error instanceof InputError
    ? { path: error.path ?? '', message: error.reason }
    : { path: '', message: String(error) };

function findIssues(problem: Case): Issue[] {
  try {
    const issues = caseIssues(problem);
    if (!issues.length) buildScene(parseCase(problem));
    return issues;
  } catch (error) {
    return [asIssue(error)];
  }
}

/** Each body is built alone, so that it shows even where the scene is refused. */
function patchOf(body: Body, { problem, thumbnail }: Request): Inspection['patches'][number] {
  const alone = {
    ...blankCase(),
    lengthUnit: problem.lengthUnit,
    bodies: [{ ...body, name: undefined, boundary: { type: 'hard' } }],
  };
  const key = fingerprint([alone, thumbnail]);
  if (!cache.has(key)) {
    if (cache.size >= CACHED_PATCHES) cache.clear();
    try {
      cache.set(key, {
        ...sampleSurface(bodySurface(parseCase(alone).bodies[0], problem.lengthUnit), thumbnail ? 40 : 64),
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
    issues: request.thumbnail ? [] : findIssues(request.problem),
    patches: request.problem.bodies.map((body) => patchOf(body, request)),
  };
  postMessage(inspection);
});
