// Where things lie in the scene of the case: its markers, its extent, and the plane that cuts it.
import { computed, type Ref } from 'vue';
import { fingerprint } from '../editor/paths';
import { useEditor } from '../stores/editor';
import { markersOf, sceneClouds, sliceRoom } from './layout';
import type { Cut, Marker } from './model';
import { boxOf, type Tessellation } from './tessellation';
import { useViewSettings } from './settings';

/** How far the slider moves a slice from the middle, in half-widths of the scene. */
const SLICE_REACH = { interior: 1, exterior: 1.5 };

export type CaseLayout = ReturnType<typeof useCaseLayout>;

export function useCaseLayout(tessellations: Readonly<Ref<(Tessellation | null)[]>>, isSliced: Readonly<Ref<boolean>>) {
  const editor = useEditor();
  const settings = useViewSettings();

  const domain = computed(() => editor.problem.domain);
  const ground = computed(() => Boolean(editor.problem.ground));
  const markers = computed<Marker[]>((former) => {
    const next = markersOf(editor.problem);
    return former && fingerprint(former) === fingerprint(next) ? former : next;
  });
  const vertices = computed(() =>
    tessellations.value.flatMap((tessellation) => (tessellation ? [tessellation.positions] : [])),
  );
  const clouds = computed(() => sceneClouds(vertices.value, markers.value, ground.value));
  const box = computed(() => boxOf(clouds.value));
  const room = computed(() => sliceRoom(box.value, boxOf(vertices.value), editor.problem, settings.sliceWidth));
  const cut = computed((): Cut => {
    const axis = 'xyz'.indexOf(settings.sliceAxis);
    const { centre, half } = box.value;
    // A plane through the origin is the likelier wish, if the scene is nearly centred on it.
    const middle = Math.abs(centre[axis]) < 0.1 * half[axis] ? 0 : centre[axis];
    const at = middle + (isSliced.value ? settings.sliceOffset * SLICE_REACH[domain.value] * half[axis] : 0);
    return { axis, at: ground.value && axis === 2 ? Math.max(0, at) : at };
  });
  return { tessellations, isSliced, ground, markers, clouds, room, cut };
}
