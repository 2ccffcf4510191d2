<!-- A polar cut of the far field of one run, or of two. -->
<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { Run } from '../../../src-main/contracts/records';
import SegmentedControl from '../controls/SegmentedControl.vue';
import { latestOnly, service } from '../stores/host';
import { sentence } from '../text/format';
import { partOf } from '../view/colours';
import { farFieldQuantity } from '../view/quantities';
import ChartTile from './ChartTile.vue';
import { CUT_PLANES, cutDirection, cutSpokes, type CutPlane } from './cuts';
import type { Curve, PolarChart } from './options';
import { RUN_STYLES, captionOf } from './run-charts';

const props = defineProps<{ runs: Run[] }>();

const plane = ref<CutPlane>('xz');
const chart = shallowRef<PolarChart | null>(null);
const failure = ref('');
const radiating = computed(() => props.runs.filter((run) => run.case.domain === 'exterior'));
const unit = computed(() => [...new Set(radiating.value.map((run) => farFieldQuantity(run).levelUnit))].join(', '));
const empty = computed(() => {
  if (!props.runs.length) return 'The far field around the bodies, once the case is solved.';
  return radiating.value.length
    ? failure.value || (chart.value ? 'The far field is zero in this plane.' : 'Computing…')
    : 'An interior domain has no far field.';
});

async function curveOf(run: Run, cut: CutPlane): Promise<Curve> {
  const steps = 360 * Math.min(4, Math.ceil(run.result.prediction.wavelengths / 10));
  const angles = Array.from({ length: steps + 1 }, (_, step) => (360 * step) / steps);
  const directions = angles.map((angle) => cutDirection(cut, angle));
  const outcome = await service.farField(run.id, new Float64Array(directions.flat()));
  if (!outcome.ok) failure.value = sentence(outcome.failure.message);
  const { reference, name } = farFieldQuantity(run);
  const level = (i: number) =>
    !outcome.ok || (run.case.ground && directions[i][2] < -1e-12)
      ? null
      : partOf(outcome.value[2 * i], outcome.value[2 * i + 1], 'level', reference);
  const style = RUN_STYLES[props.runs.indexOf(run)];
  return {
    ...style,
    name: props.runs.length > 1 ? style?.name : name,
    errorEstimate: run.errorEstimate,
    points: angles.map((angle, i) => [angle, level(i)]),
  };
}

const update = latestOnly(async (superseded) => {
  const cut = plane.value;
  failure.value = '';
  const curves = await Promise.all(radiating.value.map((run) => curveOf(run, cut)));
  if (!superseded()) chart.value = { kind: 'polar', spokes: cutSpokes(cut), curves };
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
  <ChartTile title="Directivity" :unit :caption="captionOf(runs)" :chart :empty>
    <template #tools><SegmentedControl v-model="plane" label="Plane of the cut" :options="CUT_PLANES" /></template>
  </ChartTile>
</template>
