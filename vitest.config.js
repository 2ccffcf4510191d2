import { createRequire } from 'node:module';
import { configDefaults, defineConfig } from 'vitest/config';

/** Together they take minutes, so only `npm run test:long` runs them. */
const LONG_TESTS = [
  'test/package/install.test.ts',
  'test/engines/*.test.ts',
  'test/cli/study.test.ts',
  'test/faults/{address-space,limits,machine}.test.ts',
  'test/files/export/reports.test.ts',
  'test/geometry/fit/{mesh,sparse}.test.ts',
  'test/problems/{budget,hidden-sources,modes,outputs,rough-data,shortcuts,spheres,verify}.test.ts',
];

export default defineConfig(({ mode }) => ({
  // Tests replace it, for a packaged app outside the checkout too. Should one forget, the variable stops a download.
  resolve: { alias: { electron: createRequire(import.meta.url).resolve('electron') } },
  test: {
    env: { ELECTRON_OVERRIDE_DIST_PATH: 'none' },
    ...(mode === 'long'
      ? { include: [...LONG_TESTS, 'test/docs/*.test.ts'] }
      : { include: ['test/**/*.test.ts'], exclude: [...configDefaults.exclude, ...LONG_TESTS] }),
    testTimeout: mode === 'long' ? 900_000 : 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
}));
