// The one API that the window uses, whichever host serves it. All that crosses it is plain data or typed arrays.
import type { Band, ModesResult } from '../../src-core/case/modes';
import type { Prediction, Progress, SurfacePlot } from '../../src-core/case/result';
import type { Case, CaseInput } from '../../src-core/case/schema';
import type { Sweep } from '../../src-core/case/sweep-axis';
import type { VerifyRequest, VerifyResult } from '../../src-core/case/verify';
import type { Failure, Outcome } from './failure';
import type { Inspection, InspectOptions } from './inspection';
import type { HistoryQuery, Run, RunSummary } from './records';
import type { Slice, SliceRequest } from './slice';
import type { MeasuredTable, StudyEvent, StudyOperations } from './study-api';

export interface About {
  version: string;
  dataFolder: string;
  threads: number;
  memoryBytes: number;
}

export interface Example {
  /** The file's name without its extension. */
  id: string;
  case: Case;
}

/** A solve, a verification or a search for resonances in the queue. One runs at a time. */
export interface Job {
  id: string;
  kind: 'solve' | 'verify' | 'modes';
  name: string;
  state: 'queued' | 'running' | 'done' | 'failed' | 'cancelled';
  progress?: Progress;
  /** Of a solve that is done: for `openRun`, `surfaces`, `slice` and `farField`. */
  runId?: string;
  /** The answer came from the history. */
  cached?: boolean;
  failure?: Failure;
}

/** What a search for resonances found. It is not kept in the history. */
export interface Resonances {
  /** The cavity as it was searched: without sources or outputs. */
  case: Case;
  result: ModesResult;
  /** For each mode, the ids of its shapes. `surfaces` and `slice` take them in place of a run's id. */
  shapeIds: string[][];
}

/** The last two are named by the id of their job. */
export type ExportKind = 'run' | 'study' | 'verify' | 'modes';

export interface ExportFormat {
  /** With its dot. */
  extension: string;
  /** For a menu. */
  label: string;
}

/** For `saveBytes`. The warnings tell what the format could not show. */
export interface ExportedFile {
  name: string;
  bytes: Uint8Array;
  warnings: string[];
}

/** Something the user must be told that belongs to no request, such as a damaged database. */
export interface Notice {
  id: number;
  message: string;
}

/** Where a case is kept. Only the Electron host knows paths. */
export interface FileName {
  name: string;
  path?: string;
}

export interface CaseFile extends FileName {
  case: Case;
  /** There when the file is a study. */
  sweep?: Sweep;
}

/** What a file is saved from: with a `sweep` it is a study file. */
type CaseOrStudy = CaseInput & { sweep?: Sweep };

export type MenuCommand =
  | 'new'
  | 'open'
  | 'save'
  | 'saveAs'
  | 'savePicture'
  | 'importShape'
  | 'undo'
  | 'redo'
  | 'solve'
  | 'cancel'
  | 'showEditor'
  | 'showHistory'
  | 'showStudies'
  | 'showResonances'
  | 'showVerify';

export type ServiceEvent =
  | StudyEvent
  /** Sent on every change, and maybe before `startRun` has answered: keep jobs by id. */
  | { type: 'job'; job: Job }
  /** Runs were added, renamed, deleted or restored by this host. */
  | { type: 'history' }
  | { type: 'notice'; notice: Notice }
  | { type: 'menu'; command: MenuCommand }
  /** The system or the Open Recent menu asks for a file. */
  | { type: 'open'; file: Outcome<CaseFile> }
  /** The browser lost its host, or found it again. */
  | { type: 'connection'; connected: boolean };

/** What the service does, alike in every host. */
export interface Operations extends StudyOperations {
  about(): About;
  /** The first is the one to open on. */
  examples(): Example[];
  /** Also checks the case; never waits behind a solve. */
  predict(problem: CaseInput): Prediction;

  /** Queues a solve and gives the job's id. A case that breaks the schema is refused here, others in the job. */
  startRun(problem: CaseInput): string;
  startVerify(request: VerifyRequest): string;
  /** Queues a search for the resonances of a cavity. The case's frequency, sources and outputs play no part. */
  startModes(problem: CaseInput, band: Band): string;
  cancel(jobId: string): void;
  /** Those waiting or running and the latest that ended, oldest first. */
  jobs(): Job[];
  verifyResult(jobId: string): VerifyResult;
  modesResult(jobId: string): Resonances;

  openRun(runId: string): Run;
  surfaces(runId: string): SurfacePlot[];
  /** Calls are served in turn: while the user drags, keep one in flight. */
  slice(runId: string, request: SliceRequest): Slice;
  /** f as re, im pairs, for unit directions packed x, y, z. */
  farField(runId: string, directions: Float64Array): Float64Array;

  /** In the order in which to offer them. */
  exportFormats(kind: ExportKind): ExportFormat[];
  /** Renders a run, or a study as far as it has come, outside the host's own process. It may take seconds. */
  exportFile(kind: ExportKind, id: string, extension: string): ExportedFile;

  /** Newest first; `total` counts all that match. */
  history(query: HistoryQuery): { runs: RunSummary[]; total: number };
  renameRun(runId: string, name: string): void;
  deleteRun(runId: string): void;
  /** Undoes `deleteRun`. */
  restoreRun(runId: string): void;

  /** Whatever JSON the window last gave to `saveDraft` (unsaved case, settings), or null. */
  loadDraft(): unknown;
  saveDraft(draft: unknown): void;
  /** All so far; later ones come as events. */
  notices(): Notice[];

  /** Reads a case file's content. The window wants `openCase` or `openDropped`, which use this. */
  parseCase(name: string, bytes: Uint8Array): CaseFile;
  /** Reads and fits a shape file. Each body's `shape` can go into a case as it is. */
  inspectShape(name: string, bytes: Uint8Array, options: InspectOptions): Inspection;
  /** Reads a table of measurements (CSV or other delimited text) to lay over a study's curves. */
  readMeasured(name: string, bytes: Uint8Array): MeasuredTable;
  /** A case or a study as the text of its file. */
  formatCase(problem: CaseOrStudy): string;
}

/** Native dialogs under Electron; the file picker and downloads in a browser. null: the user backed out. */
export interface FileOperations {
  openCase(): CaseFile | null;
  /** Writes to `file.path` if there is one; otherwise asks where, suggesting `file.name`. */
  saveCase(problem: CaseOrStudy, file: FileName): FileName | null;
  /** Asks where, suggesting `name`. */
  saveBytes(name: string, bytes: Uint8Array): FileName | null;
  /** Newest first; empty in a browser. */
  recentFiles(): Required<FileName>[];
  openRecent(path: string): CaseFile;
}

/** Operations as their caller sees them: asynchronous, and never throwing. */
export type Remote<T> = {
  [Name in keyof T]: T[Name] extends (...args: infer Args) => infer Value
    ? (...args: Args) => Promise<Outcome<Value>>
    : never;
};

/** What `connect()` gives the window. Arguments must be plain: Vue's proxies cannot be cloned. */
export interface Ringwave<DroppedFile = unknown> extends Remote<Operations & FileOperations> {
  host: 'electron' | 'browser';
  openDropped(file: DroppedFile): Promise<Outcome<CaseFile>>;
  /** Returns the function that unsubscribes. */
  subscribe(listener: (event: ServiceEvent) => void): () => void;
}
