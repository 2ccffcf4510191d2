import { messageOf } from '../../contracts/failure';
import type { Report } from '../../contracts/report';
import { formatJson } from '../../formats/format-json';
import { checkExport, writeExport } from '../../reports';
import { EXIT, type Options } from './options';
import { localViews } from './tasks';
import { print, tell } from './terminal';

export function checkOutputs({ out = [] }: Options, kind: Report['kind'], input?: string): void {
  for (const path of out) checkExport(path, kind, input);
}

/** Prints first and tries every export, so that one full disk loses nothing else. Resolves to the exit status. */
export async function deliver(report: Report, summary: () => string, met: boolean, options: Options): Promise<number> {
  print(options.json ? formatJson(report.document) : summary());
  let status: number = met ? EXIT.done : EXIT.unconverged;
  for (const path of options.out ?? []) {
    try {
      const { paths, warnings } = await writeExport(path, report, localViews(options));
      tell(`Wrote ${paths.join(', ')}`);
      for (const warning of warnings) tell(`Warning: ${warning}`);
    } catch (error) {
      tell(`ringwave: ${messageOf(error)}`);
      status = EXIT.failed;
    }
  }
  return status;
}
