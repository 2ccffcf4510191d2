import { createRequire } from 'node:module';
import { configDefaults, defineConfig } from 'vitest/config';

/** It installs from the registry and takes minutes, so only `npm run test:long` runs it. */
const INSTALL_TEST = 'test/package/install.test.ts';

export default defineConfig(({ mode }) => ({
  // Tests replace it, for a packaged app outside the checkout too. Should one forget, the variable stops a download.
  resolve: { alias: { electron: createRequire(import.meta.url).resolve('electron') } },
  test: {
    env: { ELECTRON_OVERRIDE_DIST_PATH: 'none' },
    ...(mode === 'long'
      ? { include: [INSTALL_TEST, 'test/docs/*.test.ts'] }
      : { include: ['test/**/*.test.ts'], exclude: [...configDefaults.exclude, INSTALL_TEST] }),
    testTimeout: mode === 'long' ? 900_000 : 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
}));
