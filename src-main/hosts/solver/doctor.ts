// The checks of `ringwave doctor` that only the solver's own process can make.
import { join } from 'node:path';
import { compileOptimized } from '../../../src-core/backend/module';
import type { Engine } from '../../../src-core/analyses';
import type { DoctorTasks } from '../../contracts/tasks';
import { BACKEND_FOLDER } from '../../platform/installation';

function hasRelaxedSimd(): boolean {
  try {
    compileOptimized(join(BACKEND_FOLDER, 'kernels-relaxed.wasm'));
    return true;
  } catch (error) {
    if ((error as Error).name === 'CompileError') return false;
    throw error;
  }
}

/** Calls a hot loop, on no points, on every thread. Gives how many answered. */
async function countThreads({ threads }: Engine): Promise<number> {
  const none = new Float64Array(new SharedArrayBuffer(0));
  const input = { records: none, wavenumber: { re: 1, im: 0 }, at: none, farField: true };
  return (await threads.run('sumLayers', input)).length;
}

export const createDoctorTasks = (engine: () => Promise<Engine>): DoctorTasks => ({
  hasRelaxedSimd: () => engine().then(hasRelaxedSimd),
  countThreads: () => engine().then(countThreads),
});
