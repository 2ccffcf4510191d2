// The fields of a solution, for pictures and exports.
import { evaluateFarField, evaluatePressure, plotSurfaces, type Engine } from '../../../src-core/analyses';
import { slicePoints } from '../../contracts/slice';
import type { Views } from '../../contracts/tasks';

export const createViews = (engine: () => Promise<Engine>): Views => ({
  async surfaces({ problem, solution }) {
    return plotSurfaces(await engine(), problem, solution);
  },
  async slice({ problem, solution, slice }) {
    const { total, scattered } = await evaluatePressure(
      await engine(),
      problem,
      solution,
      slicePoints(slice),
      slice.columns,
    );
    return { total: new Float32Array(total), scattered: new Float32Array(scattered) };
  },
  async farField({ problem, solution, directions }) {
    // A copy, since shared memory cannot cross to another process.
    return new Float64Array(await evaluateFarField(await engine(), problem, solution, directions));
  },
});
