// `npm run bench [-- NAME…]`: builds, then runs the benchmarks of bench/.
import { prepare } from './prepare.js';
import { run } from './tools.js';

await prepare();
const command = [process.execPath, '--import', 'tsx', 'bench/main.ts', ...process.argv.slice(2)];
process.exitCode = (await run(command, { stdio: 'inherit' })) ? 0 : 1;
