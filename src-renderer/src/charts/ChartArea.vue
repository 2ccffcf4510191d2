<!-- Draws a chart; until it has values, the slot says why not. -->
<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { Chart } from '../../../src-core/presentation/charts/chart';
import { useShell } from '../stores/shell';
import { describeChart, hasValues, optionOf } from './options';
import { useChart } from './use-chart';

const props = defineProps<{ label: string; chart: Chart | null }>();
const shell = useShell();

const shown = computed(() => (hasValues(props.chart) ? props.chart : null));
useChart(useTemplateRef('area'), () => shown.value && optionOf(shown.value, shell.palette));
</script>

<template>
  <div class="chart">
    <div
      ref="area"
      class="area"
      role="img"
      :aria-hidden="!shown"
      :aria-label="shown ? `${label}: ${describeChart(shown)}` : label"
    />
    <p v-if="!shown" class="muted small"><slot /></p>
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  display: grid;
  flex: 1;
  place-items: center;
  min-height: 0;
  overflow: hidden;
}
.area {
  position: absolute !important;
  inset: 0;
}
p {
  max-width: 240px;
  padding: 0 14px 16px;
  text-align: center;
}
</style>
