// Results go to standard output; progress and messages go to standard error.
import type { Progress, Stage } from '../../../src-core/case/result';
import { bytes, count, duration, plain } from './format';

const BAR_CELLS = 24;
const REDRAW_MILLISECONDS = 80;
/** A log is told what to expect only of a solve that takes longer than this. */
const LONG_SECONDS = 5;
const ERASE_LINE = '\r\x1b[K';

const STAGES: Record<Stage, string> = {
  geometry: 'geometry',
  assembly: 'assembling',
  preconditioner: 'factoring',
  solve: 'iterating',
  outputs: 'evaluating',
};

const { stdout, stderr } = process;
let drawnAt: number | undefined;

// A reader such as `head` may leave early; exports and the exit status still follow.
for (const stream of [stdout, stderr]) {
  stream.on('error', (error) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

export function clearProgress(): void {
  if (drawnAt !== undefined) stderr.write(ERASE_LINE);
  drawnAt = undefined;
}

export function tell(message: string): void {
  clearProgress();
  stderr.write(`${message.split('\n').map(plain).join('\n')}\n`);
}

export function print(text: string): void {
  clearProgress();
  stdout.write(text);
}

export async function flush(): Promise<void> {
  for (const stream of [stdout, stderr]) await new Promise((resolve) => stream.write('', resolve));
}

export function progressLine({ stage, fraction, unknowns, refinement, prediction }: Progress, label = ''): string {
  const filled = Math.round(BAR_CELLS * Math.min(1, Math.max(0, fraction)));
  const estimate = refinement.at(-1)?.errorEstimate;
  const details = [
    `${STAGES[stage]} ${count(unknowns || prediction.unknowns)} unknowns`,
    ...(estimate ? [`error ${estimate.toExponential(0)}`] : []),
  ];
  const percent = `${Math.floor(100 * fraction)}%`.padStart(4);
  return `${label}${'█'.repeat(filled)}${'░'.repeat(BAR_CELLS - filled)} ${percent}  ${details.join(', ')}`;
}

/** Gives a listener for one solve. It draws as it is called, since no timer fires while a hot loop runs. */
export function showProgress(label = ''): (progress: Progress) => void {
  let announced = false;
  return (progress) => {
    const { seconds, unknowns, bytes: memory } = progress.prediction;
    if (!announced && seconds > LONG_SECONDS) {
      tell(`${label}Expecting about ${duration(seconds)} and ${bytes(memory)} for ${count(unknowns)} unknowns.`);
      announced = true;
    }
    const isDue = drawnAt === undefined || performance.now() - drawnAt > REDRAW_MILLISECONDS;
    if (!stderr.isTTY || process.env.TERM === 'dumb' || !isDue) return;
    drawnAt = performance.now();
    stderr.write(ERASE_LINE + progressLine(progress, label).slice(0, (stderr.columns || 80) - 1));
  };
}
