// The scene of the Case page: the bodies as edited, or the result in the way that the settings ask.
import { computed } from 'vue';
import type { Run } from '../../../src-main/contracts/records';
import { useChecks } from '../stores/checks';
import { useEditor } from '../stores/editor';
import { useRun } from '../stores/run';
import { useBodiesModel } from './case-bodies';
import { useCaseLayout } from './case-layout';
import type { SceneModel } from './model';
import { aliasingWarning, lobeModel, sliceModel, surfaceModel } from './result-models';
import { useViewSettings, type MODES } from './settings';
import { avoidZeroField } from './surface-field';
import { useLobe } from './use-lobe';
import { useSlice } from './use-slice';

export function useCaseScene() {
  const editor = useEditor();
  const checks = useChecks();
  const runs = useRun();
  const settings = useViewSettings();

  const plots = computed(() => runs.current && runs.surfaces);
  const run = computed(() => plots.value && runs.current);
  const interior = computed(() => editor.problem.domain === 'interior');
  const mode = computed(() => (!run.value || (settings.mode === 'lobe' && interior.value) ? 'surface' : settings.mode));
  const tessellations = computed(() => plots.value ?? checks.tessellations);
  const isSliced = computed(() => mode.value === 'slice');
  const layout = useCaseLayout(tessellations, isSliced);
  const { ground, markers, room, cut } = layout;
  const bodiesModel = useBodiesModel(layout, plots);
  const { slice, slicing } = useSlice(() =>
    run.value && isSliced.value ? { id: run.value.id, room: room.value, cut: cut.value } : null,
  );
  const { lobe, fetchingLobe } = useLobe(() => (mode.value === 'lobe' ? run.value : null));
  avoidZeroField(run);

  const painted = (solved: Run) => surfaceModel(solved, bodiesModel(settings.surfaceField), settings);

  /** The room is framed at once, and the slice follows. */
  function sliced(solved: Run): SceneModel {
    const own = slice.value?.id === solved.id ? slice.value : null;
    const bodies = bodiesModel(own && settings.sliceField === 'total' ? 'pressure' : undefined);
    const { centre, half } = room.value;
    const framed = interior.value ? bodies : { ...bodies, bounds: { centre, radius: Math.max(...half) } };
    if (!own) return framed;
    const warning = slicing.value ? undefined : aliasingWarning(solved, own.request);
    return { ...sliceModel(solved, framed, own, settings), warning };
  }

  const models: Record<keyof typeof MODES, (solved: Run) => SceneModel> = {
    surface: (solved) => ({ ...painted(solved), axes: !ground.value }),
    slice: sliced,
    lobe: (solved) =>
      lobe.value?.runId === solved.id ? lobeModel(solved, lobe.value, markers.value, settings) : painted(solved),
  };

  const model = computed((): SceneModel => {
    if (!run.value) return { ...bodiesModel(), axes: !ground.value };
    const { errorEstimate, converged } = run.value;
    return { ...models[mode.value](run.value), errorEstimate, ...(!converged && { warning: 'Not converged' }) };
  });

  return {
    model,
    mode,
    solved: computed(() => run.value !== null),
    busy: computed(() => slicing.value || fetchingLobe.value || (runs.current !== null && !plots.value)),
  };
}
