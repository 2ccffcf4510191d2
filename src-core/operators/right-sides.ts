// One system solved for the known vectors of many scenes.
import type { Backend } from '../backend/backend';
import { Workspace } from '../backend/workspace';
import { combine, spanOf } from '../linear/span';
import type { AssembledSystem, Solved } from './system';

type Knowns = (Float64Array | null)[];

/** Solves for a basis of the known vectors, each only as well as its weight calls for. */
export async function solveForAll(
  assembled: AssembledSystem,
  backend: Backend,
  all: Knowns[],
  tolerance: number,
): Promise<Solved[]> {
  const starts = [0];
  all[0].forEach((_, slot) => starts.push(starts[slot] + Math.max(...all.map((knowns) => knowns[slot]?.length ?? 0))));
  const joined = all.map((knowns) => {
    const whole = new Float64Array(starts[knowns.length]);
    knowns.forEach((vector, slot) => vector && whole.set(vector, starts[slot]));
    return whole;
  });
  const workspace = new Workspace(backend);
  const span = spanOf(workspace, joined, tolerance);
  const solutions: Solved[] = [];
  for (const [j, vector] of span.basis.entries()) {
    const knowns = all[0].map((_, slot) =>
      starts[slot + 1] > starts[slot] ? vector.subarray(starts[slot], starts[slot + 1]) : null,
    );
    solutions.push(await assembled.solve(knowns, { tolerance: Math.min(0.1, (0.5 * tolerance) / span.shares[j]) }));
  }
  const residual = Math.hypot(...solutions.map((own, j) => own.residual * span.shares[j]));
  const images = solutions.map(({ unknowns }) => assembled.join(unknowns));
  return combine(workspace, span, images, all.length, assembled.length).map((whole) => ({
    unknowns: assembled.split(whole),
    residuals: solutions[0]?.residuals ?? [],
    residual,
  }));
}
