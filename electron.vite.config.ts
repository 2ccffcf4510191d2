// The solver process and its kernels are not built here: both hosts start dist/solver.js.
import { resolve } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

const outDir = (part: string) => resolve(process.env.RINGWAVE_OUT ?? 'out', part);

/** A module may be lazy for one entry or page and needed at once by another. */
const checks = { ineffectiveDynamicImport: false };

export default defineConfig({
  main: {
    build: {
      outDir: outDir('main'),
      license: { fileName: 'licenses.md' },
      minify: true,
      // An optional dependency would be bundled, and then miss its binary.
      externalizeDeps: { include: ['sqlite3'] },
      rollupOptions: {
        input: { index: resolve('src-main/hosts/electron/main.ts') },
        checks,
      },
    },
  },
  // A sandboxed preload is one CommonJS file that requires nothing but electron.
  preload: {
    build: {
      outDir: outDir('preload'),
      externalizeDeps: false,
      rollupOptions: {
        input: { index: resolve('src-main/hosts/electron/preload.ts') },
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue()],
    build: {
      outDir: outDir('renderer'),
      license: { fileName: 'licenses.md' },
      minify: true,
      chunkSizeWarningLimit: 2500,
      rollupOptions: { input: resolve('src-renderer/index.html'), checks },
    },
  },
});
