import { shallowRef, watch } from 'vue';
import type { Run } from '../../../src-main/contracts/records';
import { latestOnly, service } from '../stores/host';
import { useShell } from '../stores/shell';
import { lobeDirections, type Lobe } from './lobe';

/** Fetches the far field all round the run that is `wanted`. The last one is kept. */
export function useLobe(wanted: () => Run | null) {
  const shell = useShell();
  const lobe = shallowRef<(Lobe & { runId: string }) | null>(null);
  const fetchingLobe = shallowRef(false);

  const update = latestOnly(async (superseded) => {
    const run = wanted();
    if (run && lobe.value?.runId !== run.id) {
      fetchingLobe.value = true;
      const grid = lobeDirections(run.result.prediction.wavelengths, Boolean(run.case.ground));
      const outcome = await service.farField(run.id, grid.directions);
      if (shell.succeeded(outcome)) {
        const values = Float32Array.from(outcome.value, (re, i) => (i % 2 ? 0 : Math.hypot(re, outcome.value[i + 1])));
        lobe.value = { ...grid, runId: run.id, values };
      }
    }
    fetchingLobe.value = superseded();
  });
  watch(wanted, update);
  return { lobe, fetchingLobe };
}
