// How Node.js must be started to run WebAssembly under a limit on address space.
import { IS_ADDRESS_LIMITED } from '../../src-core/backend/host';

/** With its trap handler, V8 sets aside 8 to 10 GiB round each memory. Without, it checks bounds in the code. */
const NO_TRAP_HANDLER = '--disable-wasm-trap-handler';
/** Before Node.js 23, a library that so much as looks at `Response` costs 4 GiB, for the HTTP parser's WebAssembly. */
const NO_FETCH = '--no-experimental-fetch';

const isKnown = (option: string) => process.allowedNodeEnvironmentFlags.has(option);
const isNeeded = IS_ADDRESS_LIMITED && isKnown(NO_TRAP_HANDLER);

export const startedWrongly = (): boolean => isNeeded && !process.execArgv.includes(NO_TRAP_HANDLER);

export function nodeOptions(): { execArgv: string[]; env: NodeJS.ProcessEnv } {
  if (!isNeeded) return { execArgv: [], env: process.env };
  // glibc would set aside 64 MiB for each thread that allocates.
  return { execArgv: [NO_TRAP_HANDLER, NO_FETCH].filter(isKnown), env: { MALLOC_ARENA_MAX: '2', ...process.env } };
}
