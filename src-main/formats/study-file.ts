import type { Case } from '../../src-core/case/schema';
import { isRecord } from '../../src-core/case/schema-walk';
import { cellsOf, rowAt, studyAxes, type StudyInput } from '../../src-core/case/study';
import type { Sweep } from '../../src-core/case/sweep-axis';
import type { Definition } from '../contracts/records';
import { parseJsonFile } from './case-file';
import { resolveShapeFiles } from './shapes/resolve';

/** The first row that makes a case. If none does, the fault lies in the file and not in a value, and it is refused. */
export async function firstCase(definition: Pick<Definition, 'study' | 'folder'>): Promise<Case> {
  const axes = studyAxes(definition.study);
  let refusal: unknown;
  for (const cell of cellsOf(axes)) {
    // A path that the format lacks is refused at once.
    const { input } = rowAt(definition.study, axes, cell);
    try {
      return await resolveShapeFiles(input, definition.folder);
    } catch (error) {
      refusal ??= error;
    }
  }
  throw refusal;
}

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
