// The part of the service's API that runs studies.
import type { Figures } from '../../src-core/presentation/figures';
import type { Case } from '../../src-core/case/schema';
import type { Cell, StudyInput } from '../../src-core/case/study';

export interface StudyRecord {
  id: string;
  name: string;
  /** When it last ran, ISO 8601. */
  time: string;
  /** The swept paths. */
  keys: string[];
  rows: number;
  /** Whether adaptive sampling, if there is any, has added its last row. */
  settled: boolean;
  /** Rows that have ended, and of those the ones with no answer, and the ones short of the tolerance. */
  ended: number;
  failed: number;
  unconverged: number;
}

export interface StudySummary extends StudyRecord {
  /** `paused` also for one that was interrupted, or that another process is running. */
  state: 'queued' | 'running' | 'paused' | 'done';
  /** Of a running study, from its pace so far. */
  secondsLeft?: number;
}

/** A row that has ended. */
export type StudyPoint = { cell: Cell } & ({ converged: boolean; figures: Figures } | { error: string });

export interface StudyView {
  study: StudyInput;
  /** For `studyAxes`. */
  added: number[];
  points: StudyPoint[];
}

export interface StudyEstimate {
  rows: number;
  /** Matrices to assemble: rows that differ in their sources or outputs alone share one. */
  matrices: number;
  seconds: number;
}

/** A column of numbers in a measured table. */
export interface MeasuredColumn {
  /** The heading without its unit, or "Column 2". */
  title: string;
  /** As the file states it, or empty. Frequencies in kHz or MHz are converted, and have "Hz". */
  unit: string;
  /** One for each row of the table; null where the cell is empty or marks a missing value. */
  values: (number | null)[];
}

export interface MeasuredTable {
  name: string;
  /** Two or more, in the file's order. */
  columns: MeasuredColumn[];
}

export type StudyEvent =
  /** Rows have ended, or adaptive sampling has added some; sent after they are stored. */
  | { type: 'studyRows'; summary: StudySummary; added: number[]; points: StudyPoint[] }
  /** A study was added, deleted or restored, or changed its state. */
  | { type: 'studies' };

export interface StudyOperations {
  /** Also checks the study. The time is that of solving every row, whether or not the history has some. */
  estimateStudy(study: StudyInput): StudyEstimate;
  /** Queues a study and gives its id. One runs at a time, beside single solves. */
  startStudy(study: StudyInput): string;
  pauseStudy(studyId: string): void;
  /** Solves the rows that have no answer, failed ones included. */
  resumeStudy(studyId: string): void;
  /** Newest first. */
  studies(): StudySummary[];
  openStudy(studyId: string): StudyView;
  /** One row's case, named after its values; `startRun` gives its field. */
  studyCase(studyId: string, cell: Cell): Case;
  deleteStudy(studyId: string): void;
  /** Undoes `deleteStudy`. */
  restoreStudy(studyId: string): void;
}
