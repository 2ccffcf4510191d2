// What the history keeps of runs and studies.
import type { Result } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import type { Cell, StudyInput } from '../../src-core/case/study';

export interface RunSummary {
  id: string;
  name: string;
  /** When it was last asked for, ISO 8601. */
  time: string;
  /** `shape.type` of each body. */
  shapes: string[];
  /** Hz. */
  frequency: number;
  converged: boolean;
  errorEstimate: number;
  unknowns: number;
  seconds: number;
  /** Of the backscatter, dB re 1 m²; null without one. */
  targetStrength: number | null;
  /** Of the backscatter's f, relative to itself; null if unknown. Not in a run stored by version 0.1. */
  backscatterError?: number | null;
}

/** One solve of one case, with its answer. */
export interface Run extends RunSummary {
  case: Case;
  result: Result;
}

export interface HistoryQuery {
  /** Words that must all occur in the name or the shapes, in any case. */
  search?: string;
  limit?: number;
  offset?: number;
}

export const runName = (problem: Case): string =>
  problem.name?.trim() || problem.bodies.map(({ shape, boundary }) => `${boundary.type} ${shape.type}`).join(', ');

/** All that it takes to run a study, or to go on with it. */
export interface Definition {
  id: string;
  name: string;
  study: StudyInput;
  /** Where its shape files are looked for. */
  folder?: string;
  symmetry: boolean;
}

/** Rows with one `key` have one answer. */
export interface CheckedRow {
  cell: Cell;
  key: string;
}
export type PlannedRow = CheckedRow | { cell: Cell; error: string };

export const isChecked = (row: PlannedRow): row is CheckedRow => 'key' in row;
