// Reading and rendering files. It can take seconds, so the app leaves it to a process that serves no window.
import type { Report } from '../../contracts/report';
import type { ExportSource, FileTasks, Views } from '../../contracts/tasks';
import type { FieldSource } from '../../studies/finished';

export function createFileTasks(views: Views, solve: FieldSource['solve']): FileTasks {
  async function reportOf(source: ExportSource, warn: (message: string) => void): Promise<Report> {
    if (source.kind !== 'study') return source;
    const [{ Database }, { storedStudy }] = await Promise.all([
      import('../../store/database'),
      import('../../studies/finished'),
    ]);
    return { kind: 'study', ...(await storedStudy(source.id, new Database(source.dataFolder, warn), solve)) };
  }

  return {
    async exportFile({ source, extension }) {
      const { exportName, packExport } = await import('../../reports');
      const warnings: string[] = [];
      const report = await reportOf(source, (message) => warnings.push(message));
      const file = await packExport(exportName('name' in report ? report.name : report.kind, extension), report, views);
      return { ...file, warnings: [...warnings, ...file.warnings] };
    },
    async inspectShape({ name, bytes, options }) {
      return (await import('../../formats/shapes/inspect')).inspectShapeFile(name, bytes, options);
    },
    async readMeasured({ name, bytes }) {
      return (await import('../../formats/measured')).readMeasured(name, bytes);
    },
  };
}
