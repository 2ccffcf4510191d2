// Exports, chosen by the file's extension.
import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { InputError } from '../../../src-core/case/errors';
import { formatJson } from '../format-json';
import { writeWhole } from '../write-whole';
import type { Report } from './report';

interface Format {
  kinds: Report['kind'][];
  /** A format with a heavy library imports it here, when it is needed. */
  render(report: Report): Promise<string | Uint8Array>;
}

const FORMATS: Record<string, Format> = {
  '.json': { kinds: ['solve', 'study', 'verify', 'history'], render: async ({ document }) => formatJson(document) },
};

export const exportExtensions = (kind: Report['kind']): string[] =>
  Object.keys(FORMATS).filter((extension) => FORMATS[extension].kinds.includes(kind));

function formatOf(path: string, kind: Report['kind']): Format {
  const extension = extname(path).toLowerCase();
  const known = exportExtensions(kind);
  if (known.includes(extension)) return FORMATS[extension];
  throw new InputError(`${path}: the extension chooses the format. For ${kind}, use ${known.join(', ')}.`, '--out');
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Refuses, before any work is done, an export that could not be written or would replace the input. */
export function checkExport(path: string, kind: Report['kind'], input?: string): void {
  formatOf(path, kind);
  const refusal = (reason: string) => new InputError(reason, '--out');
  const folder = dirname(resolve(path));
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    throw refusal(`the folder ${folder} does not exist. Make it, or choose another.`);
  }
  if (!isWritable(folder)) throw refusal(`the folder ${folder} cannot be written to. Choose another.`);
  if (!existsSync(path)) return;
  if (!statSync(path).isFile()) throw refusal(`${path} is not a file. Choose another name.`);
  if (!isWritable(path)) throw refusal(`${path} is read-only. Choose another name.`);
  if (input && existsSync(input) && realpathSync.native(path) === realpathSync.native(input)) {
    throw refusal(`${path} is the input file, and would be lost. Choose another name.`);
  }
}

export async function writeExport(path: string, report: Report): Promise<void> {
  await writeWhole(path, await formatOf(path, report.kind).render(report));
}
