import { dirname } from 'node:path';
import { InputError } from '../../src-core/base/errors';
import { worded } from '../../src-core/presentation/messages';
import { LIMITS } from '../../src-core/base/limits';
import type { Case } from '../../src-core/case/schema';
import { checkSize, readInputFile } from './input-file';
import { parseJson } from './json';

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
