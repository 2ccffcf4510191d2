// Native dialogs and recent files. The window may name only paths that the user has chosen before.
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import { InputError } from '../../../src-core/base/errors';
import type { CaseFile, FileName, FileOperations } from '../../contracts/api';
import { readInputFile } from '../../formats/input-file';
import { parseCaseOrStudy } from '../../formats/study-file';
import { writeWhole } from '../../platform/write-whole';
import type { Handlers } from '../../service/arguments';
import type { Service } from '../../service/service';
import { SavedJson } from '../../store/saved-json';

const RECENT_FILES_KEPT = 10;
/** The installers associate the first with Ringwave, and leave JSON to the user's editor. */
export const CASE_EXTENSIONS = ['ringwave', 'json', 'jsonc'];

export type Files = Handlers<FileOperations & { openDropped(path: string): CaseFile }>;

const named = (path: string) => ({ name: basename(path), path });

export async function createFiles(
  window: BrowserWindow,
  service: Service,
  dataFolder: string,
  onRecent: (paths: string[]) => void,
): Promise<Files> {
  const saved = new SavedJson(join(dataFolder, 'recent-files.json'));
  let recent = [await saved.read()].flat().filter((path) => typeof path === 'string');
  let folder = recent.length > 0 ? dirname(recent[0]) : app.getPath('documents');
  onRecent(recent);

  async function remember(path: string): Promise<Required<FileName>> {
    recent = [...new Set([path, ...recent])].slice(0, RECENT_FILES_KEPT);
    folder = dirname(path);
    app.addRecentDocument(path);
    onRecent(recent);
    // A data folder that cannot be written to must not fail the opening or saving of a case.
    await saved.write(recent).catch(() => undefined);
    return named(path);
  }

  async function open(path: string): Promise<CaseFile> {
    const content = await parseCaseOrStudy(path, readInputFile(path), dirname(path));
    return { ...(await remember(path)), ...content };
  }

  async function askWhere(name: string, ...alternatives: string[]): Promise<string | undefined> {
    const extensions = [...new Set([extname(name).slice(1).toLowerCase(), ...alternatives])].filter(Boolean);
    const filters = extensions.map((extension) => ({ name: extension.toUpperCase(), extensions: [extension] }));
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(folder, basename(name)),
      filters,
      // Linux would replace a file without asking, and macOS offer no new folder.
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    });
    if (canceled) return undefined;
    folder = dirname(filePath);
    if (extensions.length === 0 || extensions.includes(extname(filePath).slice(1).toLowerCase())) return filePath;
    // Linux adds no extension, so it has not asked about the file that has one either.
    const path = `${filePath.replace(/\.$/, '')}.${extensions[0]}`;
    return !existsSync(path) || (await mayReplace(path)) ? path : undefined;
  }

  async function mayReplace(path: string): Promise<boolean> {
    const { response } = await dialog.showMessageBox(window, {
      type: 'question',
      message: `${basename(path)} already exists. Replace it?`,
      buttons: ['Cancel', 'Replace'],
      defaultId: 0,
      cancelId: 0,
    });
    return response === 1;
  }

  return {
    async openCase() {
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        defaultPath: folder,
        properties: ['openFile'],
        filters: [
          { name: 'Cases', extensions: CASE_EXTENSIONS },
          { name: 'All files', extensions: ['*'] },
        ],
      });
      return canceled ? null : open(filePaths[0]);
    },
    async saveCase(problem, file) {
      const text = await service.operations.formatCase(problem);
      const path = file.path && recent.includes(file.path) ? file.path : await askWhere(file.name, ...CASE_EXTENSIONS);
      if (!path) return null;
      await writeWhole(path, text);
      return remember(path);
    },
    async saveBytes(name, bytes) {
      const path = await askWhere(name);
      if (!path) return null;
      await writeWhole(path, bytes);
      return named(path);
    },
    recentFiles: () => recent.map(named),
    openRecent(path) {
      if (!recent.includes(path)) throw new InputError(`${path} is not among the recent files. Use Open instead.`);
      return open(path);
    },
    openDropped: open,
  };
}
