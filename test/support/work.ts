// Counts of what the solver does on one thread, by which a test can tell which way it took.
import { vi } from 'vitest';
import * as panels from '../../src-core/discretization/rings/panels';
import { Assembled } from '../../src-core/operators/rings/assembled';
import { unknownCount } from '../../src-core/operators/rings/cost';

/** Runs `act`, and gives its outcome with the work that it took. */
export async function workOf(engine, act) {
  const systems = [];
  const jobs = {};
  let fieldPoints = 0;
  const { threads } = engine;
  const run = threads.run.bind(threads);
  const { ringTargets } = panels;
  const { invert } = Assembled.prototype;
  const spies = [
    vi.spyOn(threads, 'run').mockImplementation(async (job, input, count) => {
      jobs[job] = (jobs[job] ?? 0) + 1;
      if (input?.at instanceof Float64Array) fieldPoints += input.at.length / 3;
      if (job !== 'assemble') return run(job, input, count);
      const { system, blocks, counters } = input;
      const own = {
        system,
        unknowns: unknownCount(system),
        hasDenseBlocks: blocks.some(({ dense }) => dense),
        /** The targets whose rows were integrated, each time counted. */
        rows: 0,
        /** For each run of GMRES. */
        iterations: [],
      };
      systems.push(own);
      const reports = await run(job, input, count);
      own.storedBytes = 1024 * counters[1];
      return reports;
    }),
    vi.spyOn(panels, 'ringTargets').mockImplementation((grid, ring, columns) => {
      systems.at(-1).rows += columns.length;
      return ringTargets(grid, ring, columns);
    }),
    vi.spyOn(Assembled.prototype, 'invert').mockImplementation(async function (...args) {
      const solved = await invert.apply(this, args);
      systems.at(-1).iterations.push(solved.residuals.length);
      return solved;
    }),
  ];
  try {
    const outcome = await act();
    return { outcome, systems, jobs, fieldPoints };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
