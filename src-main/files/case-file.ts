import { readFileSync } from 'node:fs';
import { parseCase } from '../../src-core/case/parse';
import type { Case } from '../../src-core/case/schema';
import { decodeText } from './text';

export function parseCaseBytes(_name: string, bytes: Uint8Array): Case {
  return parseCase(JSON.parse(decodeText(bytes)));
}

export const readCaseFile = (path: string): Case => parseCaseBytes(path, readFileSync(path));
