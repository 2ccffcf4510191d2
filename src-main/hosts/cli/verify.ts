import type { VerifyRequest, VerifyResult } from '../../../src-core/case/verify';
import * as format from './format';
import type { Options } from './options';
import { checkOutputs, deliver } from './output';
import { localTasks } from './tasks';
import { showProgress } from './terminal';

function verdict({ converged, target }: VerifyResult): string {
  if (target === null) return converged ? 'Solved on the grid given' : 'NOT CONVERGED: GMRES stopped short';
  return `${converged ? 'Reached' : 'DID NOT REACH'} the target E = ${format.error(target)}`;
}

function verifySummary({ surface, wavenumber, operator }: VerifyRequest, result: VerifyResult): string {
  const row = (name: string, { panels, ringPoints, unknowns, error }: NonNullable<VerifyResult['paper']>) => [
    name,
    ...[panels, ringPoints, unknowns].map(format.count),
    format.error(error),
  ];
  const rows = [['', 'Panels', 'Ring points', 'Unknowns', 'Error E'], row('Ringwave', result)];
  if (result.paper) rows.push(row('Paper', result.paper));
  return format.paragraphs([`${surface}, k = ${wavenumber}, operator ${operator}`], format.table(rows, 'lrrrr'), [
    `${verdict(result)}; ${result.iterations} iterations, ${format.duration(result.seconds)}.`,
  ]);
}

export async function verifyCommand(request: VerifyRequest, options: Options): Promise<number> {
  checkOutputs(options, 'verify');
  const document = await (await localTasks(options)).verify(request, showProgress());
  const summary = () => verifySummary(request, document);
  return deliver({ kind: 'verify', document, request }, summary, document.converged, options);
}
