import { ref, shallowRef, watch } from 'vue';
import type { Slice, SliceRequest } from '../../../src-main/contracts/slice';
import { fingerprint } from '../editor/paths';
import { latestOnly, service } from '../stores/host';
import { useShell } from '../stores/shell';
import { sliceThrough } from './layout';
import type { Cut } from './model';
import type { Box } from './tessellation';

/** A rough slice follows the slider; the fine one comes when it rests. */
const SLICE_SAMPLES = [48, 200];

/** Fetches the slice that is `wanted` of a run or a mode shape. The last one stays until the next has come. */
export function useSlice(wanted: () => { id: string; room: Box; cut: Cut } | null) {
  const shell = useShell();
  const slice = shallowRef<(Slice & { id: string; request: SliceRequest }) | null>(null);
  const slicing = ref(false);

  const update = latestOnly(async (superseded) => {
    const asked = wanted();
    if (asked) {
      const { id, room, cut } = asked;
      const requests = SLICE_SAMPLES.map((samples) => sliceThrough(room, cut, samples));
      const known = slice.value?.id === id && fingerprint(slice.value.request) === fingerprint(requests.at(-1));
      for (const request of known ? [] : requests) {
        const outcome = await service.slice(id, request);
        if (!shell.succeeded(outcome)) break;
        slice.value = { ...outcome.value, id, request };
        if (superseded()) break;
      }
    }
    slicing.value = superseded();
  });
  watch(
    () => fingerprint(wanted()),
    () => {
      slicing.value = wanted() !== null;
      void update();
    },
  );
  return { slice, slicing };
}
