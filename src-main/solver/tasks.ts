// All that the hosts ask of the solver. The command line calls it directly, the app through a process of its own.
import type { Band } from '../../src-core/case/modes';
import type { Progress } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import type { VerifyRequest } from '../../src-core/case/verify';
import * as problems from '../../src-core/analyses';
import { addLogRules, knownLogRules } from '../../src-core/numerics/log-rules';
import { createDoctorTasks } from '../hosts/doctor-engine';
import { KERNEL_FOLDER } from '../platform/installation';
import type { Budget } from './budget';
import { namingCeiling, withinCeiling } from './ceiling';
import { createFileTasks } from './files';
import { createRowTasks } from './rows';
import { createViewTasks } from './views';

export interface SolveRequest {
  problem: Case;
  symmetry: boolean;
  /** Stored quadrature tables, which the solver checks before it trusts them. */
  rules: unknown[];
}

type Listener = (progress: Progress) => void;

export type Tasks = ReturnType<typeof createTasks>;

/** One engine, opened at first need, serves every task. Run one task at a time. */
export function createTasks(allowed: Budget) {
  const budget = withinCeiling(allowed);
  let opened: Promise<problems.Engine> | undefined;
  const engine = () => (opened ??= problems.Engine.open({ directory: KERNEL_FOLDER, ...budget }));
  const views = createViewTasks(engine);

  const tasks = {
    ...views,
    ...createDoctorTasks(engine),
    ...createRowTasks(engine, budget),
    ...createFileTasks(views, async (problem, symmetry) => problems.solve(await engine(), problem, { symmetry })),
    async warmUp() {
      await engine();
    },
    async predict({ problem, symmetry }: Omit<SolveRequest, 'rules'>) {
      return problems.predict(problem, { ...budget, symmetry });
    },
    async solve({ problem, symmetry, rules }: SolveRequest, onProgress?: Listener) {
      addLogRules(rules);
      const { result, solution } = await problems.solve(await engine(), problem, { symmetry, onProgress });
      return { result, solution, rules: knownLogRules() };
    },
    async verify(request: VerifyRequest, onProgress?: Listener) {
      return problems.verify(await engine(), request, { onProgress });
    },
    async modes({ problem, band, symmetry }: Omit<SolveRequest, 'rules'> & { band: Band }, onProgress?: Listener) {
      return problems.findModes(await engine(), problem, band, { symmetry, onProgress });
    },
  };
  return namingCeiling(tasks, budget);
}
