// Exports, chosen by the file's extension.
import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { InputError } from '../../src-core/base/errors';
import { formatJson } from '../formats/format-json';
import { writeWhole } from '../platform/write-whole';
import type { Rendering } from './report';
import type { Views } from '../contracts/tasks';
import type { Report } from '../contracts/report';

const TABLES = ['.csv', '.xlsx', '.json'];
const FIELDS = ['.vtu', '.html', '.pdf', '.svg', '.png'];

export const exportExtensions = (kind: Report['kind']): string[] =>
  kind === 'solve' || kind === 'study' ? [...TABLES, ...FIELDS] : TABLES;

function checkExtension(path: string, kind: Report['kind']): string {
  const extension = extname(path).toLowerCase();
  const known = exportExtensions(kind);
  if (known.includes(extension)) return extension;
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
  checkExtension(path, kind);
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

/** The file of this name, and those that go with it. Nothing is written. */
export async function renderExport(name: string, report: Report, views: Views): Promise<Rendering> {
  const extension = checkExtension(name, report.kind);
  if (extension === '.json') return { files: [{ name, content: formatJson(report.document) }], warnings: [] };
  return (await import('./formats')).render(name, extension, report, views);
}

/** Makes every file before it writes any. `paths` are those beside the file asked for, and that file last. */
export async function writeExport(
  path: string,
  report: Report,
  views: Views,
): Promise<{ paths: string[]; warnings: string[] }> {
  const { files, warnings } = await renderExport(basename(path), report, views);
  for (const { name, content } of files) {
    const target = join(dirname(path), name);
    // If the folder cannot be made, the writing says so.
    if (name.includes('/')) await mkdir(dirname(target), { recursive: true }).catch(() => undefined);
    await writeWhole(target, content);
  }
  const tops = new Set(files.map(({ name }) => join(dirname(path), name.split('/')[0])));
  return { paths: [...tops], warnings };
}

/** For a download or a save dialog, which take one file: several go into a ZIP archive, named after the first. */
export async function packExport(
  name: string,
  report: Report,
  views: Views,
): Promise<{ name: string; bytes: Uint8Array; warnings: string[] }> {
  const { files, warnings } = await renderExport(name, report, views);
  const entries = files.map((file): [string, Uint8Array] => [file.name, new Uint8Array(Buffer.from(file.content))]);
  if (entries.length === 1) return { name, bytes: entries[0][1], warnings };
  const { zipSync } = await import('fflate');
  const bytes = zipSync(Object.fromEntries(entries), { level: 1 });
  return { name: `${basename(name, extname(name))}.zip`, bytes, warnings };
}

/** A run's or a study's name as the name of a file, on any system. */
export function exportName(title: string, extension: string): string {
  const safe = title.replace(/[\p{Cc}\p{Cf}\p{Cs}<>:"/\\|?*\s]+/gu, ' ');
  const stem =
    [...safe]
      .slice(0, 50)
      .join('')
      .replace(/^[ .-]+|[ .]+$/g, '') || 'Ringwave';
  return stem.replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, '$1_') + extension;
}
