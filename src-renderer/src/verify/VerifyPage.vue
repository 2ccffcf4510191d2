<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { TITLES, type LineChart } from '../../../src-core/presentation/charts/chart';
import { experimentChart } from '../../../src-core/presentation/charts/convergence';
import ChartTile from '../charts/ChartTile.vue';
import SelectBox from '../controls/SelectBox.vue';
import WorkBench from '../controls/WorkBench.vue';
import { blankCase, plainBody } from '../editor/defaults';
import { inspect } from '../editor/inspect';
import { PARTS, scaleFor, type Part } from '../view/colours';
import { boundsAround } from '../view/layout';
import type { SceneModel } from '../view/model';
import type { Tessellation } from '../view/tessellation';
import { DENSITY } from '../view/quantities';
import SceneView from '../view/SceneView.vue';
import { useViewSettings } from '../view/settings';
import ExperimentPanel from './ExperimentPanel.vue';
import ExperimentResult from './ExperimentResult.vue';
import { OPERATORS, SURFACES, useExperiments, type Size } from './experiments';

const experiments = useExperiments();
const settings = useViewSettings();
const part = ref<Part>('real');
const showGrid = ref(false);

const preview = shallowRef<Tessellation | null>(null);
watch(
  () => experiments.surface,
  async (type) => {
    const shape = type === 'ellipsoid' ? { type, semiAxes: [1, 2, 3] as [number, number, number] } : { type };
    const { tessellations } = await inspect({
      problem: { ...blankCase(), bodies: [plainBody(shape)] },
      purpose: 'drawing',
    });
    if (type === experiments.surface) preview.value = tessellations[0] ?? null;
  },
  { immediate: true },
);

const plot = computed(() => experiments.current?.result.plot);
const model = computed((): SceneModel => {
  const tessellation = plot.value ?? preview.value;
  const values = plot.value?.density;
  return {
    bounds: boundsAround(tessellation ? [tessellation.positions] : [], 1.12),
    surfaces: tessellation
      ? [
          {
            name: SURFACES[experiments.surface],
            tessellation,
            values,
            grid: showGrid.value ? plot.value?.grid : undefined,
          },
        ]
      : [],
    scale: values && scaleFor([values], DENSITY, part.value, settings.colourMap),
  };
});

function chartOf(size: Size): LineChart | null {
  if (!experiments.current) return null;
  const { curves, result } = experiments.current;
  return experimentChart(size, curves[size], result.paper?.error);
}
const charts = computed(() => ({ panels: chartOf('panels'), ringPoints: chartOf('ringPoints') }));
const caption = computed(
  () => `${SURFACES[experiments.surface]}, k = ${experiments.request.wavenumber}, ${OPERATORS[experiments.operator]}`,
);
const empty = computed(() =>
  experiments.working === 'curves'
    ? 'Solving on other grids…'
    : `${experiments.current ? 'Press' : 'Run the experiment, then press'} “Trace curves” to solve it on other grids.`,
);
</script>

<template>
  <WorkBench>
    <ExperimentPanel />
    <section class="panel column" aria-label="View">
      <div class="row bar">
        <h2 class="grow">{{ plot ? 'Density on the surface' : SURFACES[experiments.surface] }}</h2>
        <template v-if="plot">
          <label class="row"><input v-model="showGrid" type="checkbox" />Panels and rings</label>
          <SelectBox v-model="part" label="Part" :options="PARTS" />
        </template>
      </div>
      <SceneView :model :name="`${SURFACES[experiments.surface]} density`" />
    </section>
    <div class="tiles curves">
      <ChartTile v-for="(chart, size) in charts" :key="size" :title="TITLES[size]" :caption :chart :empty>
        <template v-if="size === 'ringPoints'" #tools>
          <button :disabled="!experiments.current || !!experiments.working" @click="experiments.trace">
            Trace curves
          </button>
        </template>
      </ChartTile>
    </div>
    <ExperimentResult />
  </WorkBench>
</template>

<style scoped>
.bar {
  gap: 14px;
}
.curves {
  grid-template-columns: 1fr 1fr;
}
</style>
