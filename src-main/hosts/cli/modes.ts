import { dirname } from 'node:path';
import type { Band, ModesResult } from '../../../src-core/case/modes';
import { modeTexts } from '../../../src-core/presentation/facts';
import { runName } from '../../contracts/records';
import { parseJsonFile } from '../../formats/case-file';
import { readInputFile } from '../../formats/input-file';
import { cavityOf } from '../../service/cavity';
import * as format from './format';
import type { Options } from './options';
import { checkOutputs, deliver } from './output';
import { localTasks } from './tasks';
import { showProgress, tell } from './terminal';

function verdict({ converged, errorEstimate, tolerance, systems, unknowns, seconds }: ModesResult): string {
  const errors = `error estimate ${format.error(errorEstimate)}, tolerance ${format.error(tolerance)}`;
  const effort = `${format.count(systems)} systems of up to ${format.count(unknowns)} unknowns`;
  return `${converged ? 'Converged' : 'NOT CONVERGED'}: ${errors}; ${effort}, ${format.duration(seconds)}.`;
}

const warningsOf = ({ warnings }: ModesResult) => warnings.map((warning) => `Warning: ${warning}`);

function modesSummary(name: string, result: ModesResult): string {
  const { modes, from, to } = result;
  const hasOrders = modes.some(({ azimuthalOrders }) => azimuthalOrders);
  const rows = modes.map((mode, index) => {
    const { errorEstimate, multiplicity, azimuthalOrders } = mode;
    const { frequency, wavenumber } = modeTexts(mode);
    return [
      String(index + 1),
      frequency,
      wavenumber,
      format.error(errorEstimate),
      String(multiplicity),
      azimuthalOrders?.join(', ') ?? '',
    ];
  });
  const heading = ['Mode', 'Frequency (Hz)', 'k (rad/m)', 'Error', 'Shapes', hasOrders ? 'Azimuthal orders' : ''];
  const count = modes.length === 1 ? '1 resonance' : `${modes.length || 'No'} resonances`;
  return format.paragraphs(
    [name, `${count} from ${format.frequency(from)} to ${format.frequency(to)}`],
    modes.length > 0 ? format.table([heading, ...rows], 'rrrrr') : [],
    [verdict(result)],
    warningsOf(result),
  );
}

export async function modesCommand(path: string, band: Band, options: Options): Promise<number> {
  checkOutputs(options, 'modes', path);
  const problem = await cavityOf(parseJsonFile(path, readInputFile(path)), band, dirname(path));
  const tasks = await localTasks(options);
  const { result: document, shapes } = await tasks.modes({ problem, band, symmetry: options.symmetry }, showProgress());
  // A script takes the document, but its user must still hear these.
  if (options.json)
    [...(document.converged ? [] : [verdict(document)]), ...warningsOf(document)].forEach((line) => tell(line));
  const name = runName(problem);
  const summary = () => modesSummary(name, document);
  return deliver({ kind: 'modes', document, name, problem, shapes }, summary, document.converged, options);
}
