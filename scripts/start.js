// `npm start [-- ARGUMENTS]`: prepares what this command needs and no more, then runs it in this process.
import { prepare } from './prepare.js';

const args = process.argv.slice(2);
const has = (...words) => words.some((word) => args.includes(word));
const onlyAsks = has('help', '--help', '-h', '--version', '-V');
const isValue = (index) => ['--out', '--threads', '--memory', '--port'].includes(args[index - 1]);
const command = args.find((word, index) => !word.startsWith('-') && !isValue(index));
const opensApp = !onlyAsks && command === undefined;
// npm has moved to the project's folder, but the user's paths start where they typed the command.
const folder = (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD) || process.cwd();

await prepare({
  history: !onlyAsks && !has('--no-history') && !['verify', 'inspect'].includes(command),
  app: opensApp,
  electron: opensApp && !has('--browser'),
});
process.chdir(folder);
await import('../dist/cli.js');
