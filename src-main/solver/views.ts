// The fields of a solution, for pictures and exports.
import type { Solution } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import { evaluateFarField, evaluatePressure, plotSurfaces, type Engine } from '../../src-core/analyses';
import type { Slice, SliceRequest } from '../service/api';
import { slicePoints } from './slice';

export interface Solved {
  problem: Case;
  solution: Solution;
}

export type ViewTasks = ReturnType<typeof createViewTasks>;

export const createViewTasks = (engine: () => Promise<Engine>) => ({
  async surfaces({ problem, solution }: Solved) {
    return plotSurfaces(await engine(), problem, solution);
  },
  async slice({ problem, solution, slice }: Solved & { slice: SliceRequest }): Promise<Slice> {
    const { total, scattered } = await evaluatePressure(
      await engine(),
      problem,
      solution,
      slicePoints(slice),
      slice.columns,
    );
    return { total: new Float32Array(total), scattered: new Float32Array(scattered) };
  },
  async farField({ problem, solution, directions }: Solved & { directions: Float64Array }): Promise<Float64Array> {
    // A copy, since shared memory cannot cross to another process.
    return new Float64Array(await evaluateFarField(await engine(), problem, solution, directions));
  },
});
