import type { Case } from '../../src-core/case/schema';
import { isRecord } from '../../src-core/case/schema-walk';
import type { StudyInput } from '../../src-core/case/study';
import type { Sweep } from '../../src-core/case/sweep-axis';
import { firstCase } from '../studies/plan';
import { parseJsonFile } from './case-file';
import { resolveShapeFiles } from './shapes/resolve';

/** A file as the window opens it: a case, or a study's case and its sweep. */
export async function parseCaseOrStudy(
  name: string,
  bytes: Uint8Array,
  folder?: string,
): Promise<{ case: Case; sweep?: Sweep }> {
  const json = parseJsonFile(name, bytes);
  if (!isRecord(json) || !('sweep' in json)) return { case: await resolveShapeFiles(json, folder) };
  const study = json as StudyInput;
  const first = await firstCase({ study, folder });
  const { sweep, ...base } = study;
  // A study may leave out what it sweeps.
  return { case: await resolveShapeFiles(base, folder).catch(() => first), sweep };
}
