import type { Run } from '../../../src-main/contracts/records';
import { formatFrequency } from '../text/format';

/** Names the runs under the title of a saved chart. */
export const captionOf = (runs: Run[]): string =>
  runs
    .map(({ name, frequency, converged }, index) => {
      const line = runs.length > 1 ? `${index ? 'Dashed' : 'Solid'} line: ` : '';
      return `${line}${name}, ${formatFrequency(frequency)}${converged ? '' : ', not converged'}`;
    })
    .join('\n');
