import { randomUUID } from 'node:crypto';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf, storageError } from '../service/failure';

/** Writes beside the file and then renames, so that it is either replaced whole or left as it was. */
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
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    const cause = messageOf(error).replace(/^\w+: |, \w+( '.*)?$/g, '');
    throw storageError(`${path} could not be written: ${cause}. Choose another folder, or make room.`);
  }
}
