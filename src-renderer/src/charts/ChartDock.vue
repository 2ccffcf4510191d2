<!-- Three charts in a row; where only two fit, the first two share a place. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import { TITLES } from '../../../src-core/presentation/charts/chart';
import { estimateChart, residualChart } from '../../../src-core/presentation/charts/convergence';
import SegmentedControl from '../controls/SegmentedControl.vue';
import { useRun } from '../stores/run';
import { captionOf } from './caption';
import ChartTile from './ChartTile.vue';
import DirectivityTile from './DirectivityTile.vue';

const SHARING = { estimate: TITLES.estimate, residuals: TITLES.residuals };

const runs = useRun();
const first = ref<keyof typeof SHARING>('estimate');

const shown = computed(() => (runs.current && !runs.pending ? [runs.current] : []));
const solve = computed(() => (runs.pending ? runs.job?.progress : runs.current?.result));
const tolerance = computed(() => runs.pending?.problem.tolerance ?? runs.current?.result.tolerance ?? 0);
const charts = computed(() => ({
  estimate: solve.value ? estimateChart(solve.value, tolerance.value) : null,
  residuals: solve.value ? residualChart(solve.value) : null,
}));
const empty = computed(() =>
  runs.pending
    ? { estimate: 'The first estimate comes when two grids can be compared.', residuals: 'No iteration yet.' }
    : {
        estimate: 'The error estimate as the grid is refined, live while solving.',
        residuals: runs.current
          ? 'Solved in a single step: there are no iterations to show.'
          : 'The residual of each iteration, live while solving.',
      },
);
</script>

<template>
  <div class="frame">
    <div class="tiles dock">
      <ChartTile
        v-for="(title, key) in SHARING"
        :key
        :title
        :class="{ behind: key !== first }"
        :caption="captionOf(shown)"
        :chart="charts[key]"
        :empty="empty[key]"
      >
        <template #title>
          <h2 class="roomy">{{ title }}</h2>
          <SegmentedControl v-model="first" class="tight" label="Chart" :options="SHARING" />
        </template>
      </ChartTile>
      <DirectivityTile :runs="shown" />
    </div>
  </div>
</template>

<style scoped>
.frame {
  container-type: size;
}
.dock {
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  height: 100%;
}
@container (width < 860px) {
  .dock :is(.behind, .roomy) {
    display: none;
  }
}
@container (width >= 860px) {
  .dock .tight {
    display: none;
  }
}
</style>
