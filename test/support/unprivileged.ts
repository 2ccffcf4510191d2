// Permissions do not bind root, so where the tests run as root, a program under test runs as nobody.
import { chmodSync, chownSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const NOBODY = 65534;
const isRoot = process.getuid?.() === 0;

/** Options for `spawn`. */
export const UNPRIVILEGED = isRoot ? { uid: NOBODY, gid: NOBODY } : {};

/** Lets the unprivileged user read all in `folder`, and write to it or not. */
export function setAccess(folder: string, access: 'read' | 'write') {
  for (const path of ['', ...readdirSync(folder, { recursive: true })].map((name) => join(folder, name))) {
    if (isRoot) chownSync(path, NOBODY, NOBODY);
    chmodSync(path, (statSync(path).mode & 0o111 ? 0o555 : 0o444) | (access === 'write' ? 0o200 : 0));
  }
}
