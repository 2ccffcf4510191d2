// Every check of the project. All of them run, and those that failed are named at the end.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { prepare } from './prepare.js';
import { run, say } from './tools.js';

const hasChromium = process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, 'chromium')));

const failed = [];
async function check(name, command) {
  const start = performance.now();
  const passed = await run(command, { stdio: 'inherit' });
  say(`${passed ? 'passed' : 'FAILED'}: ${name} (${Math.round((performance.now() - start) / 1000)} s)`);
  if (!passed) failed.push(name);
}

await prepare({ types: true, retry: true });
// Each of these keeps one core busy.
await Promise.all([
  check('ESLint', ['eslint', '--max-warnings', '0', '.']),
  check('Prettier', ['prettier', '--check', '--log-level', 'warn', '.']),
  check('types of the solver and hosts', ['tsc', '-p', 'tsconfig.json']),
  check('types of the window', ['vue-tsc', '-p', 'src-renderer/tsconfig.json']),
  check('order of imports', ['depcruise', 'src-core', 'src-main', 'src-renderer/src']),
  check('nothing unused', ['knip']),
  check('nothing used by tests alone', ['knip', '--production']),
]);
await check('Vitest', ['vitest', 'run']);
if (hasChromium) await check('Playwright', ['playwright', 'test']);
else say('SKIPPED: Playwright, since there is no chromium on PATH');

if (failed.length > 0) say(`Failed: ${failed.join(', ')}`);
process.exitCode = failed.length > 0 ? 1 : 0;
