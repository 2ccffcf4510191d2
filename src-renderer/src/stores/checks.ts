import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Prediction } from '../../../src-core/case/result';
import type { Case } from '../../../src-core/case/schema';
import { inspect } from '../editor/inspect';
import type { Issue } from '../editor/inspect.worker';
import { isWithin } from '../editor/paths';
import type { Tessellation } from '../view/tessellation';
import { useEditor } from './editor';
import { latestOnly, service } from './host';

/** A pause in typing, after which the case is checked. */
const PAUSE_MILLISECONDS = 120;

/** What is known of the case before it is solved: its faults, its looks and its cost. */
export const useChecks = defineStore('checks', () => {
  const editor = useEditor();
  const issues = shallowRef<Issue[]>([]);
  /** One for each body; null while it cannot be drawn. */
  const tessellations = shallowRef<(Tessellation | null)[]>([]);
  const prediction = shallowRef<Prediction | null>(null);
  /** The case that `issues` speak of. */
  const checked = shallowRef<Case | null>(null);
  const predicting = ref(true);

  const predict = latestOnly(async () => {
    const { problem } = editor;
    if (checked.value !== problem || issues.value.length) return;
    const outcome = await service.predict(problem);
    if (editor.problem !== problem) return;
    prediction.value = outcome.ok ? outcome.value : null;
    predicting.value = false;
    if (!outcome.ok && outcome.failure.code === 'input') refuse(problem, outcome.failure);
  });

  const check = latestOnly(async () => {
    const { problem } = editor;
    const found = await inspect({ problem, purpose: 'editor' });
    if (editor.problem !== problem) return;
    // A shape keeps its last good looks while its formula is half typed.
    const last = found.tessellations.length === tessellations.value.length ? tessellations.value : [];
    tessellations.value = found.tessellations.map(
      (tessellation, body) => tessellation ?? (found.issues.length ? last[body] : null) ?? null,
    );
    issues.value = found.issues;
    checked.value = problem;
    if (!found.issues.length) return void predict();
    prediction.value = null;
    predicting.value = false;
  });

  /** Shows a refusal of the service like a fault found here. */
  function refuse(problem: Case, { path = '', message }: { path?: string; message: string }): void {
    if (editor.problem === problem && !issues.value.length) issues.value = [{ path, message }];
  }

  let timer: ReturnType<typeof setTimeout>;
  watch(
    () => editor.problem,
    () => {
      predicting.value = true;
      clearTimeout(timer);
      timer = setTimeout(check, checked.value ? PAUSE_MILLISECONDS : 0);
    },
    { immediate: true },
  );

  return {
    issues,
    tessellations,
    prediction,
    predicting,
    refuse,
    faulty: computed(() => checked.value === editor.problem && issues.value.length > 0),
    within: (path: string) => issues.value.filter((issue) => isWithin(issue.path, path)),
  };
});
