// Reads a file that the user named, up to a limit.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { InputError } from '../../src-core/base/errors';
import { LIMITS } from '../../src-core/base/limits';

const READ_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file. Check the name and the folder.',
  ENOTDIR: 'there is no such file. Check the name and the folder.',
  EISDIR: 'this is a folder. Name a file in it.',
  EACCES: 'you may not read this file. Change its permissions, or use a copy.',
  EPERM: 'you may not read this file. Change its permissions, or use a copy.',
  EBUSY: 'another program has locked this file. Close it there.',
};

export function checkSize(name: string, size: number, limit: number): void {
  if (size > limit)
    throw new InputError(
      `${name}: the file is larger than the limit of ${limit / 2 ** 20} MiB. Check that it is the right one, or split it.`,
    );
}

/** A pipe does not tell its size, so it is read in chunks up to the limit. */
export function readInputFile(path: string, limit: number = LIMITS.fileBytes): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size: number;
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const status = fstatSync(file);
    size = status.isFile() ? status.size : 0;
    if (size > 0 && size <= limit) return readFileSync(file);
    for (let count = 1; count > 0 && size <= limit; size += count) {
      const chunk = Buffer.allocUnsafe(2 ** 16);
      count = readSync(file, chunk);
      chunks.push(chunk.subarray(0, count));
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path}: ${READ_FAULTS[code] ?? `the file cannot be read (${message}).`}`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
  checkSize(path, size, limit);
  return Buffer.concat(chunks);
}
