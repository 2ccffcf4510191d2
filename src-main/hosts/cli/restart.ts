// Under a limit on address space the command starts itself again, with options that Node.js takes only at its start.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { isatty } from 'node:tty';
import { describeAddressLimit } from '../../../src-core/backend/host';
import { nodeOptions } from '../../solver/node-options';
import { EXIT } from './options';

const PARENT_VARIABLE = 'RINGWAVE_RESTARTED_BY';
const WATCH_MILLISECONDS = 200;
const STOPS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** How V8 and libuv end a process that is refused memory. */
const ABORTS = ['SIGABRT', 'SIGTRAP', 'SIGILL', 'SIGSEGV'];

/** Gives the exit status of the second process, or ends this one on the same signal. */
export async function restart(entry: string): Promise<number> {
  const { execArgv, env } = nodeOptions();
  const child = spawn(process.execPath, [...process.execArgv, ...execArgv, entry, ...process.argv.slice(2)], {
    stdio: 'inherit',
    env: { ...env, [PARENT_VARIABLE]: String(process.pid) },
  });
  // A terminal sends Ctrl-C to both.
  const pass = (signal: NodeJS.Signals) => (signal === 'SIGINT' && isatty(0)) || child.kill(signal);
  for (const signal of STOPS) process.on(signal, pass);
  const [status, signal] = await once(child, 'exit');
  for (const each of STOPS) process.off(each, pass);
  if (ABORTS.includes(signal))
    throw new Error(`Node.js stopped on ${signal}, most likely at ${describeAddressLimit()}. Raise the limit.`);
  if (signal) process.kill(process.pid, signal);
  return status ?? EXIT.failed;
}

/** The second process must not outlive a first that was killed. */
export function followParent(): void {
  const parent = Number(process.env[PARENT_VARIABLE]);
  if (!parent) return;
  Reflect.deleteProperty(process.env, PARENT_VARIABLE);
  setInterval(() => process.ppid === parent || process.exit(EXIT.failed), WATCH_MILLISECONDS).unref();
}
