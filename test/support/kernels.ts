import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileOptimized, loadKernelModule } from '../../src-core/backend/module';

/** Where `npm run build` leaves the kernels and the worker. */
export const KERNEL_DIRECTORY = fileURLToPath(new URL('../../dist', import.meta.url));

/** The build that the solver would pick. */
export const kernelModule = loadKernelModule(KERNEL_DIRECTORY);

/** Both builds by name, for `describe.each`. */
export const KERNEL_BUILDS = ['kernels.wasm', 'kernels-relaxed.wasm'].map((name) => ({
  name,
  module: compileOptimized(join(KERNEL_DIRECTORY, name)),
}));
