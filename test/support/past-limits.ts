// Files past each limit: the ones that cost the most to refuse, filling the file where they can.
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS } from '../../src-core/base/limits';
import { MAX_STUDY_ROWS } from '../../src-core/case/study';
import { SHAPE_LIMITS } from '../../src-main/formats/shapes/drawing';

/** The JavaScript heap within which each must be refused, MiB. */
export const HEAP_CAP = 256;

const BODY = { shape: { type: 'sphere', radius: 1 }, boundary: { type: 'soft' } };
const json = (changes: object) => JSON.stringify({ wavenumber: 1, bodies: [BODY], ...changes });
const many = (count: number, value: unknown) => Array(count).fill(value);
const filling = (text: string, bytes: number) => text.repeat(Math.floor((bytes - 100) / text.length));
const withFormula = (value: string) => json({ bodies: [{ ...BODY, boundary: { type: 'pressure', value } }] });
const range = (count: number) => ({ from: 1, to: count, step: 1 });

function stlStart(triangles: number): Buffer {
  const start = Buffer.alloc(84);
  start.writeUInt32LE(triangles, 80);
  return start;
}

interface Excess {
  what: string;
  command: 'solve' | 'study' | 'inspect';
  extension?: string;
  content(): string | Buffer;
  /** Zeros pad the file to this size. */
  bytes?: number;
  /** The refusal must name it. */
  limit: number;
}

export const PAST_LIMITS: Excess[] = [
  { what: 'file size', command: 'solve', content: () => json({}), bytes: 2 ** 33, limit: LIMITS.fileBytes / 2 ** 20 },
  { what: 'nesting', command: 'solve', content: () => filling('[', LIMITS.fileBytes), limit: LIMITS.nesting },
  { what: 'values', command: 'solve', content: () => `[${filling('{},', LIMITS.fileBytes)}]`, limit: LIMITS.values },
  {
    what: 'formula length',
    command: 'solve',
    content: () => withFormula(filling('x+', LIMITS.fileBytes - 200)),
    limit: LIMITS.formulaLength,
  },
  {
    what: 'formula depth',
    command: 'solve',
    content: () => withFormula(filling('(', LIMITS.formulaLength)),
    limit: LIMITS.formulaDepth,
  },
  {
    what: 'points',
    command: 'solve',
    content: () => json({ outputs: { points: many(3 * LIMITS.points, [2, 0, 0]) } }),
    limit: LIMITS.points,
  },
  {
    what: 'bodies',
    command: 'solve',
    content: () => json({ bodies: many(100 * LIMITS.bodies, BODY) }),
    limit: LIMITS.bodies,
  },
  {
    what: 'rows of a range',
    command: 'study',
    content: () => json({ sweep: { wavenumber: range(1e12) } }),
    limit: MAX_STUDY_ROWS,
  },
  {
    what: 'rows of a product',
    command: 'study',
    content: () => json({ sweep: { wavenumber: range(1e4), 'medium.density': range(1e4) } }),
    limit: MAX_STUDY_ROWS,
  },
  {
    what: 'rows of a table',
    command: 'inspect',
    extension: 'csv',
    content: () => filling('1,2\n', SHAPE_LIMITS.textBytes),
    limit: LIMITS.tableRows,
  },
  {
    what: 'mesh size',
    command: 'inspect',
    extension: 'stl',
    content: () => '',
    bytes: 2 ** 33,
    limit: SHAPE_LIMITS.meshBytes / 2 ** 20,
  },
  {
    what: 'triangles',
    command: 'inspect',
    extension: 'stl',
    content: () => stlStart(SHAPE_LIMITS.triangles + 1),
    bytes: 134 + 50 * SHAPE_LIMITS.triangles,
    limit: SHAPE_LIMITS.triangles,
  },
];

/** Gives the command's arguments. */
export function writeExcess(folder: string, { command, extension = 'json', content, bytes }: Excess): string[] {
  const path = join(folder, `excess.${extension}`);
  writeFileSync(path, content());
  if (bytes) truncateSync(path, bytes);
  return [command, path];
}
