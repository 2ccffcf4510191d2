// Rows that tasks have ended, one line of JSON each. Every try of a task appends to a file of its own, so no two
// machines ever write one file, and a try that is killed spoils at most its last line.
import { randomBytes } from 'node:crypto';
import { appendFileSync, createReadStream, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Result } from '../../../src-core/case/result';
import { messageOf, storageError } from '../../contracts/failure';

/** `retry`: the fault may lie with the machine or its memory, so the row is submitted again with the lost ones. */
export type Line = { key: string } & (
  { result: Result; memoryBytes: number; cached?: true } | { error: string; retry: boolean }
);

/** Of two lines for one row, the higher counts. */
const worth = (line: Line) => ('result' in line ? 2 + Number(line.result.converged) : Number(!line.retry));

export const isFinal = (line: Line | undefined): boolean => line !== undefined && worth(line) > 0;

export function createResultWriter(folder: string, task: number | 'history'): (lines: Line[]) => void {
  const path = join(folder, 'results', `${task}-${randomBytes(4).toString('hex')}.jsonl`);
  return (lines) => {
    try {
      mkdirSync(join(folder, 'results'), { recursive: true });
      for (const [index, line] of lines.entries())
        appendFileSync(path, `${JSON.stringify(line)}\n`, { flush: index === lines.length - 1 });
    } catch (error) {
      throw storageError(`${path} could not be written: ${messageOf(error)}. Make room, and submit again.`);
    }
  };
}

function parseLine(text: string): Line | undefined {
  try {
    const line = JSON.parse(text);
    const isWhole = typeof line.error === 'string' || typeof line.result.converged === 'boolean';
    return isWhole ? line : undefined;
  } catch {
    return undefined;
  }
}

/** By key; of one task, or of all. A damaged line counts as a row that was never solved. */
export async function readLines(folder: string, task?: number): Promise<Map<string, Line>> {
  const results = join(folder, 'results');
  const lines = new Map<string, Line>();
  for (const name of existsSync(results) ? readdirSync(results).sort() : []) {
    if (!name.endsWith('.jsonl') || (task !== undefined && !name.startsWith(`${task}-`))) continue;
    for await (const text of createInterface({ input: createReadStream(join(results, name)) })) {
      const line = parseLine(text);
      const earlier = line && lines.get(line.key);
      if (line && (!earlier || worth(line) > worth(earlier))) lines.set(line.key, line);
    }
  }
  return lines;
}
