import { InputError } from '../../../src-core/base/errors';
import { describeDiagnosis, diagnose } from '../doctor';
import { formatJson } from '../../formats/format-json';
import { budgetOf } from '../../solver/budget';
import { launchNodeChild } from '../../solver/node-launch';
import { EXIT, type Options } from './options';
import { print } from './terminal';

export async function doctorCommand(options: Options): Promise<number> {
  if (options.out) throw new InputError('doctor writes no file. Redirect its output instead.', '--out');
  const diagnosis = await diagnose(launchNodeChild, budgetOf(options));
  const { verdict, details } = describeDiagnosis(diagnosis);
  print(options.json ? formatJson(diagnosis) : `${details}\n${verdict}\n`);
  return diagnosis.ok ? EXIT.done : EXIT.failed;
}
