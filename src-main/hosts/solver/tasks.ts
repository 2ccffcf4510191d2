// The solver's tasks, over one engine.
import * as analyses from '../../../src-core/analyses';
import { addLogRules, knownLogRules } from '../../../src-core/numerics/log-rules';
import type { Budget, Tasks } from '../../contracts/tasks';
import { BACKEND_FOLDER } from '../../platform/installation';
import { namingCeiling, withinCeiling } from '../../solver/ceiling';
import { createDoctorTasks } from './doctor';
import { createFileTasks } from './files';
import { createRowTasks } from './rows';
import { createViews } from './views';

/** The engine is opened at first need. */
export function createTasks(allowed: Budget): Tasks {
  const budget = withinCeiling(allowed);
  let opened: Promise<analyses.Engine> | undefined;
  const engine = () => (opened ??= analyses.openEngine({ directory: BACKEND_FOLDER, ...budget }));
  const views = createViews(engine);

  const tasks: Tasks = {
    ...views,
    ...createDoctorTasks(engine),
    ...createRowTasks(engine, budget),
    ...createFileTasks(views, async (problem, symmetry) => analyses.solve(await engine(), problem, { symmetry })),
    async warmUp() {
      await engine();
    },
    async predict({ problem, symmetry }) {
      return analyses.predict(problem, { ...budget, symmetry });
    },
    async solve({ problem, symmetry, rules }, onProgress) {
      addLogRules(rules);
      const { result, solution } = await analyses.solve(await engine(), problem, { symmetry, onProgress });
      return { result, solution, rules: knownLogRules() };
    },
    async verify(request, onProgress) {
      return analyses.verify(await engine(), request, { onProgress });
    },
    async modes({ problem, band, symmetry }, onProgress) {
      return analyses.findModes(await engine(), problem, band, { symmetry, onProgress });
    },
  };
  return namingCeiling(tasks, budget);
}
