import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { InputError } from '../../../src-core/base/errors';
import { reasonOf } from '../../../src-core/presentation/messages';
import { rowAt, rowCount, studyAxes, type StudyInput } from '../../../src-core/case/study';
import type { Sweep } from '../../../src-core/case/sweep-axis';
import { isFrequency } from '../../../src-core/presentation/sweep';
import type { Failure } from '../../../src-main/contracts/failure';
import type { StudyEstimate } from '../../../src-main/contracts/study-api';
import { isWithin, valueAt } from '../editor/paths';
import { useEditor } from '../stores/editor';
import { latestOnly, service } from '../stores/host';
import { useShell } from '../stores/shell';
import { fieldsOf, firstValues, roomFor, type SweepField } from './fields';
import { useStudies } from './studies';
import { kindOf } from './value-list';

/** A pause in typing, after which the time is predicted. */
const PAUSE_MILLISECONDS = 250;

type Fault = Pick<Failure, 'message' | 'path'>;

/** Text that the user left where the case has a number or a vector. */
function refuseText(study: StudyInput, key: string): void {
  const values = study.sweep[key];
  if (!Array.isArray(values)) {
    for (const name of ['from', 'to', 'step', 'count'] as const) {
      const typed: unknown = values[name];
      if (typeof typed !== 'string') continue;
      throw new InputError(typed.trim() ? `“${typed}” is not a number.` : 'Enter a number.', `sweep.${key}.${name}`);
    }
    return;
  }
  const kind = isFrequency(key) ? 'number' : kindOf(valueAt(study, key));
  if (kind === 'other') return;
  if (!values.length) throw new InputError('Enter one value or more.', `sweep.${key}`);
  const text = values.find((value) => typeof value === 'string');
  const takesFormulas = /\.(shape\.[xyz]|boundary\.(value|impedance|relativeImpedance)(\.[01])?)$/.test(key);
  if (text !== undefined && !takesFormulas)
    throw new InputError(`“${text}” is not ${kind === 'number' ? 'a number' : 'three numbers'}.`, `sweep.${key}`);
}

function countRows(study: StudyInput): { rows?: number; fault?: Fault } {
  try {
    for (const key of Object.keys(study.sweep)) refuseText(study, key);
    const axes = studyAxes(study);
    // Refuses a path that the case no longer has.
    rowAt(study, axes, Array<number>(axes.length).fill(0));
    return { rows: rowCount(axes) };
  } catch (error) {
    if (error instanceof InputError) return { fault: { message: reasonOf(error), path: error.path } };
    throw error;
  }
}

/** The study being set up: the editor's case, and the axes over which it is swept. */
export const useSweep = defineStore('sweep', () => {
  const editor = useEditor();
  const shell = useShell();
  /** While the picker is open, the part of the case that it offers; '' for all of it. */
  const picking = ref<string | null>(null);
  const estimated = shallowRef<{ study: StudyInput; estimate?: StudyEstimate; fault?: Fault } | null>(null);
  const starting = ref(false);

  const keys = computed(() => Object.keys(editor.sweep));
  const fields = computed(() => fieldsOf(editor.problem));
  const study = computed<StudyInput>(() => ({ ...editor.problem, sweep: editor.sweep }));
  const count = computed(() => (keys.value.length ? countRows(study.value) : {}));
  const answer = computed(() => (estimated.value?.study === study.value ? estimated.value : null));
  const fault = computed(() => count.value.fault ?? answer.value?.fault);

  const predict = latestOnly(async () => {
    const asked = study.value;
    if (!count.value.rows || answer.value || shell.page !== 'studies') return;
    const outcome = await service.estimateStudy(asked);
    estimated.value = outcome.ok ? { study: asked, estimate: outcome.value } : { study: asked, fault: outcome.failure };
  });
  let timer: ReturnType<typeof setTimeout>;
  watch(
    [study, () => shell.page],
    () => {
      clearTimeout(timer);
      timer = setTimeout(predict, PAUSE_MILLISECONDS);
    },
    { immediate: true },
  );

  const fieldsWithin = (path: string) => fields.value.filter(({ key }) => !path || isWithin(key, path));
  const without = (drops: (key: string) => boolean): Sweep =>
    Object.fromEntries(Object.entries(editor.sweep).filter(([key]) => !drops(key)));

  function add(field: SweepField): void {
    picking.value = null;
    if (keys.value.includes(field.key)) return;
    editor.set(roomFor(field.key, editor.problem));
    const others = without((key) => isFrequency(key) && isFrequency(field.key));
    editor.setSweep({ ...others, [field.key]: firstValues(field) });
  }

  /** From a field of the editor: sweeps it, or asks which of its parts. */
  function offer(path: string): void {
    const offered = fieldsWithin(path);
    shell.page = 'studies';
    if (offered.length === 1) add(offered[0]);
    else if (!keys.value.some((key) => isWithin(key, path))) picking.value = path;
  }

  async function start(): Promise<void> {
    if (!count.value.rows || starting.value) return;
    starting.value = true;
    const outcome = await service.startStudy(study.value);
    starting.value = false;
    if (shell.succeeded(outcome)) await useStudies().show(outcome.value);
  }

  return {
    picking,
    starting,
    keys,
    fields,
    fault,
    rows: computed(() => count.value.rows),
    estimate: computed(() => answer.value?.estimate),
    predicting: computed(() => !!count.value.rows && !answer.value),
    /** The axis that `fault` lies in. */
    faultyKey: computed(() =>
      keys.value
        .toSorted((a, b) => b.length - a.length)
        .find((key) => isWithin(fault.value?.path ?? '', `sweep.${key}`)),
    ),
    fieldsWithin,
    add,
    offer,
    start,
    remove: (key: string) => editor.setSweep(without((other) => other === key)),
    /** Keystrokes in one `field` are one step of undo. */
    set: (key: string, values: Sweep[string], field?: string) =>
      editor.setSweep({ ...editor.sweep, [key]: values }, field ? `sweep.${key}.${field}` : null),
  };
});
