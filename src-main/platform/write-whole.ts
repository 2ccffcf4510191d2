import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { messageOf, storageError } from '../contracts/failure';

/** A virus scanner or an indexer holds a file only for a moment. */
const WAITS_MILLISECONDS = [50, 150, 400];

/** Windows reports a file that another program holds open as one that may not be touched. */
function isHeld(error: unknown): boolean {
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  const codes = process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY'];
  return syscall === 'rename' && codes.includes(code);
}

async function renamePatiently(from: string, to: string): Promise<void> {
  for (const wait of WAITS_MILLISECONDS) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!isHeld(error)) throw error;
      await setTimeout(wait);
    }
  }
  await rename(from, to);
}

function causeAndCure(error: unknown, existing?: Stats): string {
  if (existing?.isDirectory()) return 'it is a folder. Choose another name.';
  if (existing && isHeld(error)) {
    return existing.mode & 0o200
      ? 'another program has it open. Close it there, or choose another name.'
      : 'it is read-only. Choose another name.';
  }
  return `${messageOf(error).replace(/^\w+: |, \w+( '.*)?$/g, '')}. Choose another folder, or make room.`;
}

/**
 * Writes beside the file and then renames, so that it is either replaced whole or left as it was.
 * write-file-atomic will not do: it takes a short write, as on a disk that fills up, for a whole one.
 */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  // A link stays a link, and a private file stays private.
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  const temporary = join(dirname(target), `.ringwave-${randomUUID()}.tmp`);
  try {
    const file = await open(temporary, 'wx', existing?.mode);
    await file
      .writeFile(content)
      .then(() => file.sync())
      .finally(() => file.close());
    await renamePatiently(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw storageError(`${path} could not be written: ${causeAndCure(error, existing)}`);
  }
}
