// The scene of the Case page: the bodies as edited, or the result in the way that the settings ask.
import { computed, shallowRef, watch } from 'vue';
import { norm } from '../../../src-core/base/vector';
import { bodyName } from '../editor/defaults';
import { fingerprint } from '../editor/paths';
import { useChecks } from '../stores/checks';
import { useEditor } from '../stores/editor';
import { latestOnly, service } from '../stores/host';
import { useRun } from '../stores/run';
import { useShell } from '../stores/shell';
import { LEVEL_SPAN, scaleFor } from './colours';
import { boundsAround, markersOf, sceneClouds, sliceRoom } from './layout';
import { lobeDirections, lobePatch, type Lobe } from './lobe';
import type { Marker, SceneModel } from './model';
import { boxOf } from './patch';
import { DENSITY, VELOCITY, farFieldQuantity, pressureQuantity } from './quantities';
import { useViewSettings } from './settings';
import { useSlice } from './use-slice';

const OUTLIERS_NEAR_A_SOURCE = 0.04;
/** With fewer, a slice shows a moiré in place of the waves. */
const LEAST_SAMPLES_PER_WAVELENGTH = 3;

export function useCaseScene() {
  const [editor, checks, runs, shell, settings] = [useEditor(), useChecks(), useRun(), useShell(), useViewSettings()];

  const plots = computed(() => (runs.current ? runs.surfaces : null));
  const run = computed(() => (plots.value ? runs.current : null));
  const interior = computed(() => editor.problem.domain === 'interior');
  const ground = computed(() => Boolean(editor.problem.ground));
  const mode = computed(() => (!run.value || (settings.mode === 'lobe' && interior.value) ? 'surface' : settings.mode));
  const patches = computed(() => plots.value ?? checks.patches);
  const markers = computed<Marker[]>((former) => {
    const next = markersOf(editor.problem);
    return former && fingerprint(former) === fingerprint(next) ? former : next;
  });
  const vertices = computed(() => patches.value.flatMap((patch) => (patch ? [patch.positions] : [])));
  const clouds = computed(() => sceneClouds(vertices.value, markers.value, ground.value));
  const box = computed(() => boxOf(clouds.value));
  const room = computed(() => sliceRoom(box.value, boxOf(vertices.value), editor.problem, settings.sliceWidth));
  const cut = computed(() => {
    const axis = 'xyz'.indexOf(settings.sliceAxis);
    const { centre, half } = box.value;
    // A plane through the origin is the likelier wish, if the scene is nearly centred on it.
    const middle = Math.abs(centre[axis]) < 0.1 * half[axis] ? 0 : centre[axis];
    const at = middle + (mode.value === 'slice' ? settings.sliceOffset * (interior.value ? 1 : 1.5) * half[axis] : 0);
    return { axis, at: ground.value && axis === 2 ? Math.max(0, at) : at };
  });

  const { slice, slicing } = useSlice(() =>
    run.value && mode.value === 'slice' ? { id: run.value.id, room: room.value, cut: cut.value } : null,
  );

  const lobe = shallowRef<(Lobe & { runId: string }) | null>(null);
  const fetchingLobe = shallowRef(false);
  const fetchLobe = latestOnly(async (superseded) => {
    const { id: runId = '', result } = run.value ?? {};
    if (mode.value === 'lobe' && result && lobe.value?.runId !== runId) {
      fetchingLobe.value = true;
      const grid = lobeDirections(result.prediction.wavelengths, ground.value);
      const outcome = await service.farField(runId, grid.directions);
      if (shell.succeeded(outcome))
        lobe.value = {
          ...grid,
          runId,
          values: Float32Array.from(outcome.value, (re, i) => (i % 2 ? 0 : Math.hypot(re, outcome.value[i + 1]))),
        };
    }
    fetchingLobe.value = superseded();
  });
  watch([run, mode], fetchLobe);

  // On a soft body the pressure is zero, and on a hard one the velocity: show the other.
  let switched = false;
  watch(run, (next) => {
    if (!next) return;
    const all = (type: string) => next.case.bodies.every(({ boundary }) => boundary.type === type);
    if (all('soft') && settings.surfaceField === 'pressure') [settings.surfaceField, switched] = ['velocity', true];
    else if (!all('soft') && (switched || all('hard')) && settings.surfaceField === 'velocity')
      [settings.surfaceField, switched] = ['pressure', false];
  });

  /** For each body its name, and whether there may be something to see inside it. */
  const labels = computed(() => {
    const { bodies } = editor.problem;
    const hollow = (index: number) =>
      (interior.value && index === 0) ||
      (bodies[index].boundary.type === 'fluid' && (mode.value === 'slice' || holdsAnother(index)));
    return bodies.map((body, index) => ({ name: bodyName(body, index), open: settings.cutOpen && hollow(index) }));
  });

  function holdsAnother(index: number): boolean {
    const boxes = patches.value.map((patch) => patch && boxOf([patch.positions]));
    const outer = boxes[index];
    return boxes.some(
      (inner) =>
        outer &&
        inner &&
        inner !== outer &&
        inner.centre.every(
          (middle, axis) => Math.abs(middle - outer.centre[axis]) + inner.half[axis] < outer.half[axis],
        ),
    );
  }

  function bodiesModel(field?: 'pressure' | 'velocity' | 'density'): SceneModel {
    const shown = settings.showSources ? markers.value : [];
    const surfaces = patches.value.flatMap((patch, body) => {
      const plot = plots.value?.[body];
      const { name, open } = labels.value[body] ?? { name: plot?.name ?? '' };
      return patch
        ? [{ patch, name, open, values: field && plot?.[field], grid: settings.showGrid ? plot?.grid : undefined }]
        : [];
    });
    const margin = shown.some(({ type }) => type === 'plane') ? 1.45 : 1.12;
    return {
      surfaces,
      markers: shown,
      ground: ground.value,
      cut: cut.value,
      axes: mode.value === 'surface' && !ground.value,
      bounds: boundsAround(clouds.value, margin),
    };
  }

  function resultModel(): SceneModel {
    const { surfaceField, sliceField, colourMap } = settings;
    if (!run.value || !plots.value) return bodiesModel();

    if (mode.value === 'lobe' && lobe.value?.runId === run.value.id) {
      const { values } = lobe.value;
      const fitted = scaleFor([values], farFieldQuantity(run.value), 'level', colourMap);
      const scale = { ...fitted, low: fitted.high - LEVEL_SPAN };
      return {
        surfaces: [{ name: scale.quantity.name, patch: lobePatch(lobe.value, scale), values }],
        markers: markers.value.flatMap((marker) =>
          settings.showSources && marker.type === 'plane' ? { ...marker, aside: false } : [],
        ),
        bounds: { centre: [0, 0, 0], radius: 1.35 },
        ground: ground.value,
        axes: !ground.value,
        directional: true,
        scale,
      };
    }

    if (mode.value === 'slice') {
      const bodies = bodiesModel(sliceField === 'total' && slice.value?.id === run.value.id ? 'pressure' : undefined);
      const { centre, half } = room.value;
      const bounds = interior.value ? bodies.bounds : { centre, radius: Math.max(...half) };
      if (slice.value?.id !== run.value.id) return { ...bodies, bounds };
      const values = slice.value[sliceField];
      const quantity = pressureQuantity(run.value, sliceField === 'total' ? 'Total pressure' : 'Scattered pressure');
      const { sources } = run.value.case;
      const spreads = !sources.length || sources.some(({ type }) => type === 'point');
      const onBodies = spreads ? [] : bodies.surfaces.flatMap((surface) => (surface.values ? [surface.values] : []));
      const scale = scaleFor(
        [values, ...onBodies],
        quantity,
        settings.slicePart,
        colourMap,
        spreads ? OUTLIERS_NEAR_A_SOURCE : 0,
      );
      const { request } = slice.value;
      const wavelengths = (Math.max(norm(request.u), norm(request.v)) * run.value.result.wavenumber) / (2 * Math.PI);
      const aliased = !slicing.value && request.columns < LEAST_SAMPLES_PER_WAVELENGTH * wavelengths;
      const warning = aliased ? 'This slice is too wide to resolve the waves' : undefined;
      return { ...bodies, bounds, scale, warning, slice: { ...request, values, walled: interior.value } };
    }

    const quantity = { pressure: pressureQuantity(run.value, 'Total pressure'), velocity: VELOCITY, density: DENSITY }[
      surfaceField
    ];
    const fields = plots.value.map((plot) => plot[surfaceField]);
    return { ...bodiesModel(surfaceField), scale: scaleFor(fields, quantity, settings.surfacePart, colourMap) };
  }

  const model = computed(() => ({
    ...resultModel(),
    errorEstimate: run.value?.errorEstimate,
    ...(run.value?.converged === false && { warning: 'Not converged' }),
  }));

  return {
    model,
    mode,
    solved: computed(() => run.value !== null),
    busy: computed(() => slicing.value || fetchingLobe.value || (runs.current !== null && !plots.value)),
  };
}
