// Exports for the window. Each is rendered by a process of its own, which gives its memory back when it ends.
import { InputError } from '../../src-core/base/errors';
import type { ExportedFile, ExportFormat, ExportKind } from '../contracts/api';
import type { ExportSource } from '../contracts/tasks';
import { takeTurns } from '../platform/turns';
import { exportExtensions } from '../reports';
import type { SolverProcess } from '../solver/process';

/** In the order in which they are offered. */
const LABELS: Record<string, string> = {
  '.pdf': 'Report (PDF)',
  '.html': 'Report (HTML)',
  '.xlsx': 'Workbook (XLSX)',
  '.csv': 'Table (CSV)',
  '.svg': 'Charts (SVG)',
  '.png': 'Charts (PNG)',
  '.vtu': 'Fields for ParaView (VTU)',
  '.json': 'Result (JSON)',
};

export function exportFormats(kind: ExportKind): ExportFormat[] {
  const known = exportExtensions(kind === 'run' ? 'solve' : kind);
  return Object.entries(LABELS).flatMap(([extension, label]) =>
    known.includes(extension) ? { extension, label } : [],
  );
}

export class Exports {
  private readonly inTurn = takeTurns();

  constructor(
    private readonly process: SolverProcess,
    private readonly sources: Record<ExportKind, (id: string) => ExportSource | Promise<ExportSource>>,
  ) {}

  async render(kind: ExportKind, id: string, extension: string): Promise<ExportedFile> {
    const offered = exportFormats(kind).map((format) => format.extension);
    if (!offered.includes(extension)) throw new InputError(`There is no such format here. Use ${offered.join(', ')}.`);
    const source = await this.sources[kind](id);
    return this.inTurn(() => this.process.call('exportFile', { source, extension }).finally(() => this.process.stop()));
  }
}
