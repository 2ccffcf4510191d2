// All that may be asked of the solver. The command line calls it directly, the app through a process of its own.
import type { Band, ModeShapes, ModesResult } from '../../src-core/case/modes';
import type { Prediction, Progress, Result, Solution, SurfacePlot } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import type { VerifyRequest, VerifyResult } from '../../src-core/case/verify';
import type { ExportedFile } from './api';
import type { Failure } from './failure';
import type { Inspection, InspectOptions } from './inspection';
import type { Report } from './report';
import type { Slice, SliceRequest } from './slice';
import type { MeasuredTable } from './study-api';

type Listener = (progress: Progress) => void;

/** What one solver may use. */
export interface Budget {
  threads: number;
  memoryBytes: number;
}

interface CaseRequest {
  problem: Case;
  symmetry: boolean;
}

export interface SolveRequest extends CaseRequest {
  /** Stored quadrature tables, which the solver checks before it trusts them. */
  rules: unknown[];
}

interface SolveAnswer {
  result: Result;
  solution: Solution;
  /** Every quadrature table that the solver now knows, to be stored. */
  rules: unknown[];
}

export interface SolvedCase {
  problem: Case;
  solution: Solution;
}

/** The fields of a solution, for pictures and exports. */
export interface Views {
  surfaces(solved: SolvedCase): Promise<SurfacePlot[]>;
  slice(request: SolvedCase & { slice: SliceRequest }): Promise<Slice>;
  farField(request: SolvedCase & { directions: Float64Array }): Promise<Float64Array>;
}

export interface BatchRequest {
  problems: Case[];
  symmetry: boolean;
  /** Where there is a larger engine to turn to: declines a batch that takes longer, or nearly fills the memory. */
  patience?: number;
}

export type RowAnswer = { result: Result; solution?: Solution } | { failure: Failure };

/** A study's batch of rows with one matrix, handed back one at a time. */
export interface RowTasks {
  /** Gives the first row to end, or null if the batch is declined. */
  firstRow(request: BatchRequest, onProgress?: Listener): Promise<({ index: number } & RowAnswer) | null>;
  nextRow(nothing: undefined, onProgress?: Listener): Promise<({ index: number } & RowAnswer) | null>;
}

/** A study may have 100,000 results, so it is read here and not sent. */
export type ExportSource = Exclude<Report, { kind: 'study' }> | { kind: 'study'; dataFolder: string; id: string };

interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export interface FileTasks {
  exportFile(request: { source: ExportSource; extension: string }): Promise<ExportedFile>;
  inspectShape(file: NamedBytes & { options: InspectOptions }): Promise<Inspection>;
  readMeasured(file: NamedBytes): Promise<MeasuredTable>;
}

export interface DoctorTasks {
  hasRelaxedSimd(): Promise<boolean>;
  /** How many threads answer a call. */
  countThreads(): Promise<number>;
}

/** Ask for one at a time. */
export interface Tasks extends Views, RowTasks, FileTasks, DoctorTasks {
  warmUp(): Promise<void>;
  predict(request: CaseRequest): Promise<Prediction>;
  solve(request: SolveRequest, onProgress?: Listener): Promise<SolveAnswer>;
  verify(request: VerifyRequest, onProgress?: Listener): Promise<VerifyResult>;
  modes(
    request: CaseRequest & { band: Band },
    onProgress?: Listener,
  ): Promise<{ result: ModesResult; shapes: ModeShapes }>;
}
