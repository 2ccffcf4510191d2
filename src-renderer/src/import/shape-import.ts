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
    // A page may open the picker only in answer to a click or key of its own, which a native menu's is not.
    if (!navigator.userActivation.isActive) {
      const action = { label: 'Choose a file', run: () => void pick(place) };
      return shell.tell({ tone: 'plain', message: 'Drop a shape file on the window, or choose one.', action });
    }
    const file = await pickFile();
    if (file) await open(file, place);
  }

  return { request, open, pick, close: () => void (request.value = null) };
});
