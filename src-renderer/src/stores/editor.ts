import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { Case } from '../../../src-core/case/schema';
import type { Sweep } from '../../../src-core/case/sweep-axis';
import type { FileName } from '../../../src-main/contracts/api';
import { blankCase } from '../editor/defaults';
import { fingerprint, valueAt, withValue } from '../editor/paths';

/** What one step of undo brings back. */
export interface Sheet {
  /** Shaped like a case, but maybe not a valid one: any number may be the text that the user left there. */
  problem: Case;
  /** Makes the case a study. It too may hold text. */
  sweep?: Sweep;
  file: FileName | null;
  /** Of the case and its sweep as they were opened or last saved. */
  saved: string;
}

const UNDO_STEPS = 200;

const NO_SWEEP: Sweep = {};

/** The order of a sweep's keys counts: the last varies fastest. */
const stateOf = ({ problem, sweep = NO_SWEEP }: Pick<Sheet, 'problem' | 'sweep'>): string =>
  fingerprint(problem) + (Object.keys(sweep).length ? JSON.stringify(sweep) : '');

const sheetOf = (problem: Case, file: FileName | null, sweep?: Sweep): Sheet => ({
  problem,
  sweep,
  file,
  saved: stateOf({ problem, sweep }),
});

/** The case being edited, with its undo history. */
export const useEditor = defineStore('editor', () => {
  const sheet = shallowRef(sheetOf(blankCase(), null));
  const past = shallowRef<Sheet[]>([]);
  const future = shallowRef<Sheet[]>([]);
  /** Counts the cases loaded. */
  const loads = shallowRef(0);
  /** Keystrokes in this field join the last step. */
  let typingAt: string | null = null;

  const problem = computed(() => sheet.value.problem);
  const sweep = computed(() => sheet.value.sweep ?? NO_SWEEP);
  const unsaved = computed(() => stateOf(sheet.value) !== sheet.value.saved);
  const title = computed(() => problem.value.name?.trim() || sheet.value.file?.name || 'Untitled case');

  function step(next: Sheet, field: string | null = null): void {
    if (field === null || field !== typingAt) past.value = [...past.value, sheet.value].slice(-UNDO_STEPS);
    typingAt = field;
    future.value = [];
    sheet.value = next;
  }

  function change(values: Record<string, unknown>, field: string | null = null): void {
    const next = Object.entries(values).reduce((root, [path, value]) => withValue(root, path, value), problem.value);
    if (fingerprint(next) !== fingerprint(problem.value)) step({ ...sheet.value, problem: next }, field);
  }

  function setSweep(next: Sweep, field: string | null = null): void {
    if (JSON.stringify(next) !== JSON.stringify(sweep.value)) step({ ...sheet.value, sweep: next }, field);
  }

  function travel(from: typeof past, to: typeof past): void {
    const next = from.value.at(-1);
    if (!next) return;
    to.value = [...to.value, sheet.value];
    from.value = from.value.slice(0, -1);
    sheet.value = next;
    typingAt = null;
  }

  function markSaved(written: Sheet, file: FileName): void {
    const { saved: before } = sheet.value;
    const saved = stateOf(written);
    const mark = (other: Sheet) => (other.saved === before ? { ...other, file, saved } : other);
    past.value = past.value.map(mark);
    future.value = future.value.map(mark);
    sheet.value = mark(sheet.value);
  }

  return {
    sheet,
    past,
    future,
    loads,
    problem,
    sweep,
    unsaved,
    title,
    markSaved,
    markUnsaved: () => void (sheet.value = { ...sheet.value, saved: '' }),
    setSweep,
    get: (path: string) => valueAt(problem.value, path),
    /** Sets the values at several paths as one step; `undefined` removes. */
    set: (values: Record<string, unknown>) => change(values),
    type: (path: string, value: unknown) => change({ [path]: value }, path),
    endTyping: () => void (typingAt = null),
    /** Replaces the case; undo brings the former one back. */
    load(next: Case, file: FileName | null = null, swept?: Sweep) {
      step(sheetOf(next, file, swept));
      loads.value++;
    },
    startWith: (next: Case) => void (sheet.value = sheetOf(next, null)),
    undo: () => travel(past, future),
    redo: () => travel(future, past),
  };
});
