// Every format but JSON. Each loads its libraries when it is asked for.
import { historyTable, modesTable, verifySheets, verifyTable } from './data/list-tables';
import { runSheets, runTable } from './data/run-tables';
import { studySheets, studyTable } from './data/study-tables';
import type { Table } from './data/table';
import type { Document } from './document/blocks';
import type { Rendering } from './report';
import type { Views } from '../contracts/tasks';
import type { Report } from '../contracts/report';

function tableOf(report: Report): Table {
  if (report.kind === 'solve') return runTable(report);
  if (report.kind === 'study') return studyTable(report);
  if (report.kind === 'verify') return verifyTable(report);
  return report.kind === 'modes' ? modesTable(report.name, report.document) : historyTable(report.document.runs);
}

function sheetsOf(report: Report): Table[] {
  if (report.kind === 'solve') return runSheets(report);
  if (report.kind === 'study') return studySheets(report);
  return report.kind === 'verify' ? verifySheets(report) : [tableOf(report)];
}

/** Several files of one report share its figures. */
const documents = new WeakMap<Report, Document>();

async function documentOf(report: Extract<Report, { kind: 'solve' | 'study' }>, views: Views): Promise<Document> {
  if (report.kind === 'solve') return (await import('./document/run')).runDocument(report, views);
  return (await import('./document/study')).studyDocument(report, views);
}

/** @param extension one that `exportExtensions` gives for the report's kind */
export async function render(name: string, extension: string, report: Report, views: Views): Promise<Rendering> {
  const one = (content: string | Uint8Array, warnings: string[] = []) => ({ files: [{ name, content }], warnings });
  if (extension === '.csv') return one((await import('./data/csv')).csvOf(tableOf(report)));
  if (extension === '.xlsx') return one(await (await import('./data/xlsx')).xlsxOf(sheetsOf(report)));
  if (report.kind !== 'solve' && report.kind !== 'study')
    throw new Error(`There is no ${extension} of ${report.kind}.`);

  if (extension === '.vtu') {
    const { runFields, studyFields } = await import('./data/fields');
    return report.kind === 'solve' ? runFields(name, report, views) : studyFields(name, report, views);
  }
  const document = documents.get(report) ?? (await documentOf(report, views));
  documents.set(report, document);
  if (extension === '.html') return one((await import('./document/html')).htmlOf(document));
  if (extension === '.pdf') {
    const { content, warnings } = await (await import('./document/pdf')).pdfOf(document);
    return one(content, warnings);
  }
  const sheet = (await import('./figures/sheet')).sheetOf(document);
  if (extension === '.svg') return one(sheet);
  const { content, warnings } = await (await import('./figures/png')).pngOf(sheet);
  return one(content, warnings);
}
