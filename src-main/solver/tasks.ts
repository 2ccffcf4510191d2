// All that the hosts ask of the solver. The command line calls it directly, the app through a process of its own.
import type { Progress, Solution } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import type { VerifyRequest } from '../../src-core/case/verify';
import * as problems from '../../src-core/problems';
import { addLogRules, knownLogRules } from '../../src-core/quadrature/log-rules';
import { KERNEL_FOLDER } from '../installation';
import type { Slice, SliceRequest } from '../service/api';
import type { Budget } from './budget';
import { createRowTasks } from './rows';
import { slicePoints } from './slice';

export interface SolveRequest {
  problem: Case;
  symmetry: boolean;
  /** Stored quadrature tables, which the solver checks before it trusts them. */
  rules: unknown[];
}

export interface Solved {
  problem: Case;
  solution: Solution;
}

export type Tasks = ReturnType<typeof createTasks>;

/** One engine, opened at first need, serves every task. Run one task at a time. */
export function createTasks(budget: Budget) {
  let opened: Promise<problems.Engine> | undefined;
  const engine = () => (opened ??= problems.Engine.open({ directory: KERNEL_FOLDER, ...budget }));

  return {
    ...createRowTasks(engine, budget),
    async warmUp() {
      await engine();
    },
    async predict({ problem, symmetry }: Omit<SolveRequest, 'rules'>) {
      return problems.predict(problem, { ...budget, symmetry });
    },
    async solve({ problem, symmetry, rules }: SolveRequest, onProgress?: (progress: Progress) => void) {
      addLogRules(rules);
      const { result, solution } = await problems.solve(await engine(), problem, { symmetry, onProgress });
      return { result, solution, rules: knownLogRules() };
    },
    async verify(request: VerifyRequest, onProgress?: (progress: Progress) => void) {
      return problems.verify(await engine(), request, { onProgress });
    },
    async surfaces({ problem, solution }: Solved) {
      return problems.plotSurfaces(await engine(), problem, solution);
    },
    async slice({ problem, solution, slice }: Solved & { slice: SliceRequest }): Promise<Slice> {
      const { total, scattered } = await problems.evaluatePressure(
        await engine(),
        problem,
        solution,
        slicePoints(slice),
      );
      return { total: new Float32Array(total), scattered: new Float32Array(scattered) };
    },
    async farField({ problem, solution, directions }: Solved & { directions: Float64Array }): Promise<Float64Array> {
      // A copy, since shared memory cannot cross to another process.
      return new Float64Array(await problems.evaluateFarField(await engine(), problem, solution, directions));
    },
  };
}
