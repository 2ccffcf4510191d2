// Builds whatever is missing or older than its sources.
import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const newest = (folder) =>
  Math.max(...readdirSync(folder, { recursive: true }).map((name) => statSync(join(folder, name)).mtimeMs));
const isStale = (output, folder) => !existsSync(output) || statSync(output).mtimeMs < newest(folder);

mkdirSync('dist', { recursive: true });
if (isStale('dist/kernels-relaxed.wasm', 'src-core/kernels/assembly')) {
  await (await import('./kernels.js')).compileKernels('dist');
}
