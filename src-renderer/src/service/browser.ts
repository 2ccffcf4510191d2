// The service as a browser sees it: operations go to the host, files through the picker and downloads.
import type { CaseFile, FileName, Ringwave, ServiceEvent } from '../../../src-main/contracts/api';
import type { Outcome } from '../../../src-main/contracts/failure';
import { remoteOperations } from '../../../src-main/contracts/remote';
import { listen, request } from './http';
import { pickFile } from './pick-file';

const done = <T>(value: T): Outcome<T> => ({ ok: true, value });

const operations = remoteOperations(request);

async function readCase(file: File): Promise<Outcome<CaseFile>> {
  const bytes = await file.arrayBuffer().catch(() => null);
  if (bytes) return operations.parseCase(file.name, new Uint8Array(bytes));
  return { ok: false, failure: { code: 'input', message: `${file.name} cannot be read. Choose a case file.` } };
}

function download(name: string, content: BlobPart): Outcome<FileName> {
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The browser reads the blob some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return done({ name });
}

export async function connectBrowser(): Promise<Ringwave<File>> {
  const listeners = new Set<(event: ServiceEvent) => void>();
  await listen((event) => listeners.forEach((listener) => listener(event)));
  return {
    ...operations,
    host: 'browser',
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    async openCase() {
      const file = await pickFile('.ringwave,.json,.jsonc');
      return file ? readCase(file) : done(null);
    },
    openDropped: readCase,
    async saveCase(problem, { name }) {
      const text = await operations.formatCase(problem);
      return text.ok ? download(name, text.value) : text;
    },
    saveBytes: async (name, bytes) => download(name, new Uint8Array(bytes)),
    recentFiles: async () => done([]),
    openRecent: async () => ({ ok: false, failure: { code: 'input', message: 'A browser keeps no recent files.' } }),
  };
}
