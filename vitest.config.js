import { configDefaults, defineConfig } from 'vitest/config';

/** It installs from the registry and takes minutes, so only `npm run test:install` runs it. */
const INSTALL_TEST = 'test/package/install.test.ts';

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === 'install'
      ? { include: [INSTALL_TEST] }
      : { include: ['test/**/*.test.ts'], exclude: [...configDefaults.exclude, INSTALL_TEST] }),
    testTimeout: mode === 'install' ? 900_000 : 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
}));
