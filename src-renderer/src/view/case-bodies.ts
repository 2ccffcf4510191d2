// The bodies and sources of the case, plain or painted with a field.
import { computed, type Ref } from 'vue';
import type { SurfacePlot } from '../../../src-core/case/result';
import { BOUNDARIES } from '../../../src-core/presentation/boundaries';
import { bodyName } from '../editor/defaults';
import { useEditor } from '../stores/editor';
import type { CaseLayout } from './case-layout';
import { boundsAround } from './layout';
import type { SceneModel, ShownSurface } from './model';
import { boxOf, type Box, type Tessellation } from './tessellation';
import { useViewSettings, type SURFACE_FIELDS } from './settings';

/** Around the scene, with and without room for a plane wave's arrow. */
const MARGINS = { arrows: 1.45, plain: 1.12 };

const holds = (outer: Box, inner: Box) =>
  inner.centre.every((middle, axis) => Math.abs(middle - outer.centre[axis]) + inner.half[axis] < outer.half[axis]);

function holdsAnother(tessellations: (Tessellation | null)[], index: number): boolean {
  const boxes = tessellations.map((tessellation) => tessellation && boxOf([tessellation.positions]));
  const outer = boxes[index];
  return boxes.some((inner) => outer && inner && holds(outer, inner));
}

export function useBodiesModel(layout: CaseLayout, plots: Readonly<Ref<SurfacePlot[] | null>>) {
  const editor = useEditor();
  const settings = useViewSettings();
  const { tessellations, isSliced, ground, markers, clouds, cut } = layout;

  function mayShowInside(index: number): boolean {
    const { domain, bodies } = editor.problem;
    if (domain === 'interior' && index === 0) return true;
    if (!BOUNDARIES[bodies[index].boundary.type]?.isPenetrable) return false;
    return isSliced.value || holdsAnother(tessellations.value, index);
  }

  const labels = computed(() =>
    editor.problem.bodies.map((body, index) => ({
      name: bodyName(body, index),
      open: settings.cutOpen && mayShowInside(index),
    })),
  );

  function surfaceOf(tessellation: Tessellation, body: number, field?: keyof typeof SURFACE_FIELDS): ShownSurface {
    const plot = plots.value?.[body];
    const { name, open } = labels.value[body] ?? { name: plot?.name ?? '' };
    return {
      tessellation,
      name,
      open,
      values: field && plot?.[field],
      grid: settings.showGrid ? plot?.grid : undefined,
    };
  }

  return (field?: keyof typeof SURFACE_FIELDS): SceneModel => {
    const shown = settings.showSources ? markers.value : [];
    return {
      surfaces: tessellations.value.flatMap((tessellation, body) =>
        tessellation ? [surfaceOf(tessellation, body, field)] : [],
      ),
      markers: shown,
      ground: ground.value,
      cut: cut.value,
      bounds: boundsAround(clouds.value, shown.some(({ type }) => type === 'plane') ? MARGINS.arrows : MARGINS.plain),
    };
  };
}
