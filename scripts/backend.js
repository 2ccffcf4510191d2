// Compiles the AssemblyScript hot loops twice, into the folder named: with relaxed SIMD (fused multiply-add) and without.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';
import { withMovableGlobals } from './backend-globals.js';

/** TypeScript's tools reject decorators on functions, so the sources spell `@inline` as a comment. */
function readFile(name, directory) {
  const path = resolve(directory, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/^\/\/ @inline\r?$/gm, '@inline') : null;
}

const directory = process.argv[2];
for (const relaxed of [false, true]) {
  const file = `${directory}/kernels${relaxed ? '-relaxed' : ''}.wasm`;
  const { error, stderr } = await asc.main(
    [
      'src-core/backend/assembly/index.ts',
      ...['--outFile', file],
      ...['--runtime', 'stub', '--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert', '--use', 'abort='],
      '--importMemory',
      // The loops are 32-bit only, and pass vectors among themselves, never to the host.
      ...['--disableWarning', '112', '--disableWarning', '201'],
      ...['--enable', relaxed ? 'simd,relaxed-simd' : 'simd'],
      ...(process.env.RINGWAVE_PROFILE ? ['--debug'] : []),
    ],
    { readFile },
  );
  if (error) {
    console.error(String(stderr));
    process.exit(1);
  }
  writeFileSync(file, withMovableGlobals(readFileSync(file), { keepNames: Boolean(process.env.RINGWAVE_PROFILE) }));
}
