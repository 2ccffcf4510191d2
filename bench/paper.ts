// The paper's tables, as Markdown rows. Arguments such as `bean` or `16` pick cells; `largest` solves its largest grid.
import { PAPER_CELLS } from '../src-core/case/paper-cells';
import type { VerifyResult } from '../src-core/case/verify';
import { conclude, short } from './exact';
import { byStage, figure, gibibytes, ringwave } from './measure';

const MEMORY_GIB = 16;

const verify = (surface: string, wavenumber: number, operator: string, ...flags: (string | number)[]) =>
  ringwave<VerifyResult>([
    'verify',
    ...['--surface', surface, '--wavenumber', wavenumber, '--operator', operator, '--memory', MEMORY_GIB],
    ...flags,
  ]);

function largest(): void {
  const run = verify('twistedTorus', 8, 'K', '--panels', 28, '--ring-points', 160);
  conclude(
    run.converged && run.seconds <= 1800 && run.peakBytes <= MEMORY_GIB * 2 ** 30,
    `${run.unknowns} unknowns: E = ${short(run.error)}, ${figure(run.seconds)} s (${byStage(run)}), ${gibibytes(run.peakBytes)}`,
  );
}

export async function run(args: string[]): Promise<void> {
  if (args.includes('largest')) return largest();
  const cells = PAPER_CELLS.filter(({ surface, wavenumber, operator }) =>
    args.every((word) => [surface, String(wavenumber), operator].includes(word)),
  );
  let [seconds, peakBytes, reached] = [0, 0, 0];
  console.log("| Surface | k | Operator | Paper's unknowns | Ours | Paper's E | Ours | Seconds |");
  for (const { surface, wavenumber, operator, unknowns, error } of cells) {
    const run = verify(surface, wavenumber, operator);
    const errors = [error, run.error].map(short);
    console.log(
      `| ${[surface, wavenumber, operator, unknowns, run.unknowns, ...errors, figure(run.processSeconds)].join(' | ')} |`,
    );
    seconds += run.processSeconds;
    peakBytes = Math.max(peakBytes, run.peakBytes);
    if (run.error <= error && run.unknowns <= unknowns) reached++;
  }
  conclude(
    reached > 0 && reached === cells.length && seconds <= 35 * 60 && peakBytes <= MEMORY_GIB * 2 ** 30,
    `${reached} of ${cells.length} cells reach the paper's error within its unknowns, in ${figure(seconds)} s and ${gibibytes(peakBytes)}`,
  );
}
