import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../src-core/base/errors';
import { worded } from '../../src-core/presentation/messages';
import { LIMITS } from '../../src-core/base/limits';
import type { Case } from '../../src-core/case/schema';
import { parseJson } from './json';

const READ_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file. Check the name and the folder.',
  ENOTDIR: 'there is no such file. Check the name and the folder.',
  EISDIR: 'this is a folder. Name a file in it.',
  EACCES: 'you may not read this file. Change its permissions, or use a copy.',
  EPERM: 'you may not read this file. Change its permissions, or use a copy.',
  EBUSY: 'another program has locked this file. Close it there.',
};

function checkSize(name: string, size: number, limit: number): void {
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

/** The JSON in a case or study file; errors start with the file's name. */
export function parseJsonFile(name: string, bytes: Uint8Array): unknown {
  checkSize(name, bytes.length, LIMITS.fileBytes);
  try {
    return parseJson(bytes);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${worded(error).message}`) : error;
  }
}

/** With its shape files read and fitted. */
export async function readCaseFile(path: string): Promise<Case> {
  const json = parseJsonFile(path, readInputFile(path));
  const { resolveShapeFiles } = await import('./shapes/resolve');
  return resolveShapeFiles(json, dirname(path));
}
