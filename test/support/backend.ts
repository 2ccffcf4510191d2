import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileOptimized, loadBackend } from '../../src-core/backend/module';

/** Where `npm run build` leaves the backend and the worker. */
export const BACKEND_DIRECTORY = fileURLToPath(new URL('../../dist', import.meta.url));

/** The build that the solver would pick. */
export const backend = loadBackend(BACKEND_DIRECTORY);

/** Both builds by name, for `describe.each`. */
export const BUILDS = ['kernels.wasm', 'kernels-relaxed.wasm'].map((name) => ({
  name,
  backend: compileOptimized(join(BACKEND_DIRECTORY, name)),
}));
