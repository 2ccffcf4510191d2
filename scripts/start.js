// `npm start [-- ARGUMENTS]`: prepares what this command needs and no more, then runs it in this process.
import { prepare } from './prepare.js';

const args = process.argv.slice(2);
const has = (...words) => words.some((word) => args.includes(word));
const onlyAsks = has('help', '--help', '-h', '--version', '-V');
const opensApp = !onlyAsks && !has('solve', 'study', 'verify', 'history');
// npm has moved to the project's folder, but the user's paths start where they typed the command.
const folder = (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD) || process.cwd();

await prepare({
  history: !onlyAsks && !has('verify', '--no-history'),
  app: opensApp,
  electron: opensApp && !has('--browser'),
});
process.chdir(folder);
await import('../dist/cli.js');
