import { defineStore } from 'pinia';
import type { Case } from '../../../src-core/case/schema';
import type { Sweep } from '../../../src-core/case/sweep-axis';
import type { CaseFile, FileName } from '../../../src-main/contracts/api';
import type { Outcome } from '../../../src-main/contracts/failure';
import { blankCase } from '../editor/defaults';
import { holdsShape } from '../import/holds-shape';
import { useShapeImport } from '../import/shape-import';
import { fileStem } from '../text/format';
import { useEditor } from './editor';
import { service } from './host';
import { useShell } from './shell';

/** Every way in which a case enters or leaves the editor. */
export const useFiles = defineStore('files', () => {
  const editor = useEditor();
  const shell = useShell();

  function replace(problem: Case, file: FileName | null = null, sweep?: Sweep): void {
    const { sheet, unsaved, title } = editor;
    editor.load(problem, file, sweep);
    shell.page = sweep ? 'studies' : 'case';
    if (!unsaved) return;
    const run = () => {
      editor.load(sheet.problem, sheet.file, sheet.sweep);
      editor.sheet = sheet;
    };
    shell.tell({ tone: 'plain', message: `“${title}” had unsaved changes.`, action: { label: 'Bring it back', run } });
  }

  function opened(outcome: Outcome<CaseFile | null>): void {
    if (!shell.succeeded(outcome) || !outcome.value) return;
    const { case: problem, sweep, ...file } = outcome.value;
    replace(problem, file, sweep);
  }

  async function save(askWhere = false): Promise<void> {
    const { sheet, sweep } = editor;
    const { problem, file } = sheet;
    const written = Object.keys(sweep).length ? { ...problem, sweep } : problem;
    const suggestion = { name: file?.name ?? `${fileStem(editor.title)}.json` };
    const outcome = await service.saveCase(written, file && !askWhere ? file : suggestion);
    if (!shell.succeeded(outcome) || !outcome.value) return;
    editor.markSaved(sheet, outcome.value);
    shell.tell({ tone: 'plain', message: `Saved ${outcome.value.name}.` });
  }

  return {
    replace,
    opened,
    save,
    create: () => replace(blankCase()),
    open: async () => opened(await service.openCase()),
    openDropped: async (file: File) =>
      (await holdsShape(file)) ? useShapeImport().open(file, 'case') : opened(await service.openDropped(file)),
  };
});
