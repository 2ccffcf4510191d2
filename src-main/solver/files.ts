// Reading and rendering files. It can take seconds, so the app leaves it to a process that serves no window.
import type { Report } from '../reports/report';
import type { InspectOptions } from '../formats/shapes/inspection';
import type { ExportedFile } from '../service/api';
import type { FieldSource } from '../studies/finished';
import type { ViewTasks } from './views';

/** A study may have 100,000 results, so it is read here and not sent. */
export type ExportSource = Exclude<Report, { kind: 'study' }> | { kind: 'study'; dataFolder: string; id: string };

interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export function createFileTasks(views: ViewTasks, solve: FieldSource['solve']) {
  async function reportOf(source: ExportSource, warn: (message: string) => void): Promise<Report> {
    if (source.kind !== 'study') return source;
    const [{ Database }, { storedStudy }] = await Promise.all([
      import('../store/database'),
      import('../studies/finished'),
    ]);
    return { kind: 'study', ...(await storedStudy(source.id, new Database(source.dataFolder, warn), solve)) };
  }

  return {
    async exportFile({ source, extension }: { source: ExportSource; extension: string }): Promise<ExportedFile> {
      const { exportName, packExport } = await import('../reports');
      const warnings: string[] = [];
      const report = await reportOf(source, (message) => warnings.push(message));
      const file = await packExport(exportName('name' in report ? report.name : report.kind, extension), report, views);
      return { ...file, warnings: [...warnings, ...file.warnings] };
    },
    async inspectShape({ name, bytes, options }: NamedBytes & { options: InspectOptions }) {
      return (await import('../formats/shapes/inspect')).inspectShapeFile(name, bytes, options);
    },
    async readMeasured({ name, bytes }: NamedBytes) {
      return (await import('../studies/measured')).readMeasured(name, bytes);
    },
  };
}
