import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { pickFile } from '../service/pick-file';
import { useShell } from '../stores/shell';

/** Where imported bodies go: into a new case, after the present bodies, or in place of the body of this index. */
export type Place = 'case' | 'added' | number;

export interface ImportRequest {
  name: string;
  bytes: Uint8Array;
  place: Place;
}

const SNIFFED_BYTES = 2 ** 20;

/** Cases and outlines can both be JSON, so there the keys decide. */
export async function holdsShape(file: File): Promise<boolean> {
  const start = await file
    .slice(0, SNIFFED_BYTES)
    .text()
    .catch(() => '');
  // Without its zero bytes, UTF-16 reads well enough.
  const text = start.replaceAll('\0', '');
  if (!text || /"(bodies|sweep)"\s*:/.test(text)) return false;
  return !/\.(ringwave|jsonc?)$/i.test(file.name) || /"(shapes?|specimens|x_b|a)"\s*:\s*\[/.test(text);
}

/** The file that the import dialog shows, if it is open. */
export const useShapeImport = defineStore('import', () => {
  const shell = useShell();
  const request = shallowRef<ImportRequest | null>(null);

  async function open(file: File, place: Place): Promise<void> {
    const content = await file.arrayBuffer().catch(() => null);
    if (content) request.value = { name: file.name, bytes: new Uint8Array(content), place };
    else shell.tell({ tone: 'error', message: `${file.name} cannot be read. Choose a mesh, a table or an outline.` });
  }

  async function pick(place: Place): Promise<void> {
    const file = await pickFile();
    if (file) await open(file, place);
  }

  return { request, open, pick, close: () => void (request.value = null) };
});
