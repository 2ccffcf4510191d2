// The rows of a study: those that differ only in their sources share their systems, and each frequency starts from the
// resolution that its neighbour needed.
import { buildScene } from '../../case/build-scene';
import type { Case } from '../../case/schema';
import { revolutionOf } from '../../geometry/revolution';
import type { Engine } from '../../operators/engine';
import type { Method, Resolution } from '../../adaptivity/method';
import { areAlike } from '../../physics/model';
import { predict, solveBatch, type Solved, type SolveOptions } from './solve';

/** What one row holds for each unknown while its batch is solved. */
const ROW_BYTES = 600;
const LARGEST_BATCH = 256;
/** Between the wavenumbers of neighbours. */
const NEIGHBOURLY = 1.25;
/** Each neighbour hands on a little less than it had, so that one hard row does not slow all that follow. */
const FADING_EFOLDS = 0.3;

const lastSolves = new WeakMap<Engine, { method: Method; tolerance: number; sufficient: Resolution }>();

function areNeighbours(one: Method, other: Method): boolean {
  const [a, b] = [one.model, other.model];
  const alike = (body: number) =>
    areAlike(a.scene.bodies[body], b.scene.bodies[body]) &&
    Math.abs(Math.log(a.wavenumbers[body] / b.wavenumbers[body])) < Math.log(NEIGHBOURLY);
  return one.path === other.path && a.sides.length === b.sides.length && a.sides.every((_, body) => alike(body));
}

/** A lone sphere is quickest turned toward each source in turn. */
function batchSize(engine: Engine, problems: Case[], { symmetry = true }: SolveOptions): number {
  if (problems.length === 1) return 1;
  const { bodies, ground } = buildScene(problems[0]);
  if (
    symmetry &&
    !ground &&
    bodies.every(({ surface, parent }, body) => (!body || parent >= 0) && revolutionOf(surface)?.isSphere)
  )
    return 1;
  const { unknowns } = predict(problems[0], { ...engine.budget, symmetry });
  return Math.max(1, Math.min(LARGEST_BATCH, Math.floor(engine.budget.memoryBytes / 8 / (ROW_BYTES * unknowns))));
}

export type RowOutcome = ({ index: number } & Solved) | { index: number; error: unknown };

/** For cases that are equal in all but `name`, `sources` and `outputs`. Give one engine neighbouring frequencies in turn. */
export async function* solveTogether(
  engine: Engine,
  problems: Case[],
  options: SolveOptions = {},
): AsyncGenerator<RowOutcome> {
  const { tolerance } = problems[0] ?? {};
  const neighbour = (method: Method) => {
    const last = lastSolves.get(engine);
    if (last?.tolerance !== tolerance || !areNeighbours(last.method, method)) return undefined;
    return { ...last.sufficient, efolds: last.sufficient.efolds - FADING_EFOLDS };
  };

  /** A batch that fails is halved until the rows at fault stand alone. */
  async function* solveRows(from: number, to: number): AsyncGenerator<RowOutcome> {
    let batch;
    try {
      batch = await solveBatch(engine, problems.slice(from, to), options, neighbour);
    } catch (error) {
      if (to - from === 1) return yield { index: from, error };
      yield* solveRows(from, (from + to) >> 1);
      return yield* solveRows((from + to) >> 1, to);
    }
    const { method, sufficient, solved } = batch;
    if (sufficient) lastSolves.set(engine, { method, tolerance, sufficient });
    for (const [i, row] of solved.entries()) yield { index: from + i, ...row };
  }

  let size = LARGEST_BATCH;
  try {
    size = batchSize(engine, problems, options);
  } catch {
    // The first row is refused, which its own solve will report.
  }
  for (let from = 0; from < problems.length; from += size)
    yield* solveRows(from, Math.min(problems.length, from + size));
}
