<!-- A polar cut of the far field of one run, or of two. -->
<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { fullUnitOf } from '../../../src-core/presentation/charts/axis';
import { TITLES, type PolarChart } from '../../../src-core/presentation/charts/chart';
import {
  CUT_PLANES,
  directivityCharts,
  type CutPlane,
  type RadiatingRun,
} from '../../../src-core/presentation/charts/directivity';
import type { Run } from '../../../src-main/contracts/records';
import SegmentedControl from '../controls/SegmentedControl.vue';
import { latestOnly, service } from '../stores/host';
import { sentence } from '../text/format';
import { captionOf } from './caption';
import ChartTile from './ChartTile.vue';

const props = defineProps<{ runs: Run[] }>();

const plane = ref<CutPlane>('xz');
const chart = shallowRef<PolarChart | null>(null);
const failure = ref('');
const radiating = computed(() => props.runs.filter((run) => run.case.domain === 'exterior'));
const unit = computed(() => (chart.value ? fullUnitOf(chart.value.level) : ''));
const empty = computed(() => {
  if (!props.runs.length) return 'The far field around the bodies, once the case is solved.';
  return radiating.value.length
    ? failure.value || (chart.value ? 'The far field is zero in this plane.' : 'Computing…')
    : 'An interior domain has no far field.';
});

function radiatingRun({ id, case: problem, result }: Run): RadiatingRun {
  async function farField(directions: Float64Array) {
    const outcome = await service.farField(id, directions);
    if (!outcome.ok) failure.value = sentence(outcome.failure.message);
    return outcome.ok ? outcome.value : undefined;
  }
  return { problem, result, farField };
}

const update = latestOnly(async (superseded) => {
  failure.value = '';
  const [cut] = await directivityCharts(props.runs.map(radiatingRun), [plane.value]);
  if (!superseded()) chart.value = cut;
});

watch(
  () => props.runs.map(({ id }) => id).join(),
  () => {
    chart.value = null;
    // Keep to a plane that holds the incident wave, so that the cut passes through the backscatter.
    const source = props.runs.at(0)?.case.sources.at(0);
    const holds = (cut: string) =>
      source?.type === 'plane' && source.direction.every((part, axis) => !part || cut.includes('xyz'[axis]));
    plane.value = [plane.value, ...(Object.keys(CUT_PLANES) as CutPlane[])].find(holds) ?? plane.value;
    void update();
  },
  { immediate: true },
);
watch(plane, update);
</script>

<template>
  <ChartTile :title="TITLES.directivity" :unit :caption="captionOf(runs)" :chart :empty>
    <template #tools><SegmentedControl v-model="plane" label="Plane of the cut" :options="CUT_PLANES" /></template>
  </ChartTile>
</template>
