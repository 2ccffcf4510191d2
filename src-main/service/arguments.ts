// The window's arguments are checked like any other input. Cases pass through, to `parseCase` and its messages.
import * as z from 'zod';
import { InputError } from '../../src-core/base/errors';
import { fitTolerance, lengthUnit } from '../../src-core/case/schema';
import { RING_METHODS, VERIFY_OPERATORS, VERIFY_SURFACES } from '../../src-core/case/verify';
import type { FileOperations, Operations } from '../contracts/api';

const MAX_SLICE_SIDE = 2048;

const none = z.tuple([]);
const problem = z.unknown();
const id = z.string();
const vector = z.tuple([z.number(), z.number(), z.number()]);
const side = z.int().min(2).max(MAX_SLICE_SIDE);
const count = z.int().nonnegative().optional();
const bytes = z.instanceof(Uint8Array);
const exportKind = z.enum(['run', 'study', 'verify', 'modes']);

const verifyRequest = z.object({
  surface: z.enum(VERIFY_SURFACES),
  wavenumber: z.number().positive(),
  operator: z.enum(VERIFY_OPERATORS),
  panels: z.int().min(1).optional(),
  ringPoints: z.int().min(4).optional(),
  ringMethod: z.enum(RING_METHODS).optional(),
  source: vector.optional(),
  plot: z.boolean().optional(),
});

const inspectOptions = z.object({ name: z.string().optional(), unit: lengthUnit.optional(), fitTolerance });

export const OPERATION_ARGUMENTS: Record<keyof Operations, z.ZodType<unknown[]>> = {
  about: none,
  examples: none,
  predict: z.tuple([problem]),
  startRun: z.tuple([problem]),
  startVerify: z.tuple([verifyRequest]),
  startModes: z.tuple([problem, z.object({ from: z.number(), to: z.number() })]),
  cancel: z.tuple([id]),
  jobs: none,
  verifyResult: z.tuple([id]),
  modesResult: z.tuple([id]),
  openRun: z.tuple([id]),
  surfaces: z.tuple([id]),
  slice: z.tuple([id, z.object({ origin: vector, u: vector, v: vector, columns: side, rows: side })]),
  farField: z.tuple([id, z.instanceof(Float64Array).refine(({ length }) => length % 3 === 0, 'Give x, y, z triples')]),
  exportFormats: z.tuple([exportKind]),
  exportFile: z.tuple([exportKind, id, z.string()]),
  history: z.tuple([z.object({ search: z.string().optional(), limit: count, offset: count })]),
  renameRun: z.tuple([id, z.string().trim().min(1, 'Give the run a name.')]),
  deleteRun: z.tuple([id]),
  restoreRun: z.tuple([id]),
  estimateStudy: z.tuple([problem]),
  startStudy: z.tuple([problem]),
  pauseStudy: z.tuple([id]),
  resumeStudy: z.tuple([id]),
  studies: none,
  openStudy: z.tuple([id]),
  studyCase: z.tuple([id, z.array(z.number())]),
  deleteStudy: z.tuple([id]),
  restoreStudy: z.tuple([id]),
  readMeasured: z.tuple([z.string(), bytes]),
  loadDraft: none,
  saveDraft: z.tuple([z.unknown()]),
  notices: none,
  parseCase: z.tuple([z.string(), bytes]),
  inspectShape: z.tuple([z.string(), bytes, inspectOptions]),
  formatCase: z.tuple([problem]),
};

export const FILE_ARGUMENTS: Record<keyof FileOperations | 'openDropped', z.ZodType<unknown[]>> = {
  openCase: none,
  saveCase: z.tuple([problem, z.object({ name: z.string(), path: z.string().optional() })]),
  saveBytes: z.tuple([z.string(), bytes]),
  recentFiles: none,
  openRecent: z.tuple([z.string()]),
  openDropped: z.tuple([z.string()]),
};

/** Operations as they are written: they may answer later, and may throw. */
export type Handlers<T> = {
  [Name in keyof T]: T[Name] extends (...args: infer Args) => infer Value
    ? (...args: Args) => Value | Promise<Value>
    : never;
};

/** Calls the handler of this name, once the name and the arguments have passed their schemas. */
export function dispatch<Name extends string>(
  schemas: Record<Name, z.ZodType<unknown[]>>,
  handlers: Record<Name, (...args: never) => unknown>,
  name: string,
  args: unknown,
): unknown {
  if (!Object.hasOwn(schemas, name)) throw new InputError(`There is no operation "${name}".`);
  const { data, error } = schemas[name as Name].safeParse(args);
  if (error) throw new InputError(error.issues[0].message, error.issues[0].path.slice(1).join('.'));
  return handlers[name as Name](...(data as never));
}
