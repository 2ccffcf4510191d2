// The scene of the Resonances page: the cavity, or one mode shape on its walls or on a slice.
import { computed, reactive, shallowRef, watch } from 'vue';
import type { SurfacePlot } from '../../../src-core/case/result';
import { isZeroOnAll } from '../../../src-core/presentation/boundaries';
import { bodyName } from '../editor/defaults';
import { useChecks } from '../stores/checks';
import { latestOnly, service } from '../stores/host';
import { useShell } from '../stores/shell';
import { scaleFor } from '../view/colours';
import { boundsAround, sliceRoom } from '../view/layout';
import type { SceneModel } from '../view/model';
import { boxOf } from '../view/tessellation';
import { useViewSettings } from '../view/settings';
import { useSlice } from '../view/use-slice';
import { useSearch } from './search';

export const MODE_VIEWS = { surface: 'Walls', slice: 'Slice' };

const largest = (fields: Float32Array[]): number =>
  Math.max(...fields.map((field) => field.reduce((most, part) => Math.max(most, Math.abs(part)), 0)));

export function useModeScene() {
  const search = useSearch();
  const checks = useChecks();
  const shell = useShell();
  const settings = useViewSettings();
  const view = reactive({ mode: 'surface' as keyof typeof MODE_VIEWS, axis: 'y' as 'x' | 'y' | 'z', offset: 0 });

  const id = computed(() => search.current?.shapeIds[search.chosen.mode]?.[search.chosen.shape]);
  const fetched = shallowRef<{ id: string; plots: SurfacePlot[] | null } | null>(null);
  const fetchPlots = latestOnly(async () => {
    const asked = id.value;
    if (!asked) return void (fetched.value = null);
    const outcome = await service.surfaces(asked);
    fetched.value = { id: asked, plots: shell.succeeded(outcome) ? outcome.value : null };
  });
  watch(id, fetchPlots, { immediate: true });

  const plots = computed(() => (fetched.value && fetched.value.id === id.value ? fetched.value.plots : null));
  const tessellations = computed(() => checks.tessellations.slice(0, search.cavity.bodies.length));
  const clouds = computed(() =>
    tessellations.value.flatMap((tessellation) => (tessellation ? [tessellation.positions] : [])),
  );
  const box = computed(() => boxOf(clouds.value));
  const sliced = computed(() => Boolean(id.value) && view.mode === 'slice');
  const cut = computed(() => {
    const axis = 'xyz'.indexOf(view.axis);
    return { axis, at: box.value.centre[axis] + (sliced.value ? view.offset * box.value.half[axis] : 0) };
  });
  const { slice, slicing } = useSlice(() =>
    id.value && sliced.value
      ? { id: id.value, room: sliceRoom(box.value, box.value, search.cavity, 1), cut: cut.value }
      : null,
  );

  const model = computed((): SceneModel => {
    const { bodies, medium } = search.cavity;
    const frame = { bounds: boundsAround(clouds.value, 1.12), cut: cut.value };
    const open = (index: number) => index === 0 && (sliced.value || bodies.length > 1);
    if (!plots.value)
      return {
        ...frame,
        surfaces: tessellations.value.flatMap((tessellation, index) =>
          tessellation ? { name: bodyName(bodies[index], index), tessellation, open: open(index) } : [],
        ),
      };

    // A soft wall has no pressure. Its velocity times ρc gives the size of the pressure inside, and so keeps
    // a slice along a nodal plane from spreading its rounding errors over the colour map.
    const pressure = largest(plots.value.map((plot) => plot.pressure));
    const velocity = largest(plots.value.map((plot) => plot.velocity));
    const field = !sliced.value && isZeroOnAll(bodies, 'pressure') ? 'velocity' : 'pressure';
    const shown = sliced.value && slice.value?.id === id.value ? slice.value : null;
    const inside = shown ? largest([shown.total.filter(Number.isFinite)]) : 0;
    const peak =
      field === 'velocity' ? velocity : Math.max(pressure, inside, velocity * medium.density * medium.soundSpeed);
    const relative = (values: Float32Array) => values.map((part) => part / peak);
    const name = field === 'velocity' ? 'Normal velocity' : 'Pressure';
    const quantity = { name, unit: 'relative', reference: 1, levelUnit: 'dB', plain: true };
    return {
      ...frame,
      surfaces: plots.value.map((plot, index) => ({
        name: plot.name,
        tessellation: plot,
        values: relative(plot[field]),
        open: open(index),
      })),
      slice: shown ? { ...shown.request, values: relative(shown.total), walled: true } : undefined,
      scale: scaleFor([Float32Array.of(1, 0)], quantity, 'real', settings.colourMap),
      warning: search.current?.result.converged ? undefined : 'Not converged',
    };
  });

  return { view, model, sliced, busy: computed(() => slicing.value || fetched.value?.id !== id.value) };
}
