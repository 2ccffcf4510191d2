// `npm run bench -- NAME [ARGUMENTS]`: builds, then calls `run` of bench/NAME.ts.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { prepare } from './prepare.js';
import { readIfPresent, root, say } from './tools.js';

const [name, ...args] = process.argv.slice(2);
const names = readdirSync(join(root, 'bench'))
  .filter((file) => /^export (async )?function run\(/m.test(readIfPresent(join(root, 'bench', file)) ?? ''))
  .map((file) => file.replace(/\.ts$/, ''));
if (!names.includes(name)) {
  say(`Name a benchmark, as in "npm run bench -- NAME": ${names.join(', ')}.`);
  process.exit(2);
}

await prepare();
(await import('tsx/esm/api')).register();
await (await import(`../bench/${name}.ts`)).run(args);
