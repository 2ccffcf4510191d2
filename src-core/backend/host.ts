// What the process that runs the loops is allowed.
import { readFileSync } from 'node:fs';

/** Chromium refuses a buffer of nearly 2 GiB, so no host is asked for more than this in one piece. */
export const LARGEST_BUFFER_BYTES = 2 ** 30;

function readAddressLimit(): number {
  if (process.platform !== 'linux') return Infinity;
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

/** Bytes of address space, as `ulimit -v` sets them. Pages count against it even if they are never touched. */
export const ADDRESS_LIMIT = readAddressLimit();
export const IS_ADDRESS_LIMITED = ADDRESS_LIMIT < Infinity;

export const describeAddressLimit = (): string =>
  `the limit of ${Number((ADDRESS_LIMIT / 2 ** 30).toPrecision(3))} GiB on address space (ulimit -v)`;
