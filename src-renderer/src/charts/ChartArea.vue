<!-- Draws a chart; until it has values, the slot says why not. -->
<script setup lang="ts">
import type { ECharts } from 'echarts/core';
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch } from 'vue';
import { useShell } from '../stores/shell';
import { describeChart, hasValues, optionOf, type Chart } from './options';

const props = defineProps<{ label: string; chart: Chart | null }>();
const shell = useShell();

const area = useTemplateRef('area');
const library = shallowRef<typeof import('./echarts')>();
const size = shallowRef({ width: 0, height: 0 });
const shown = computed(() => (hasValues(props.chart) ? props.chart : null));
let instance: ECharts | undefined;
let frame = 0;

function draw(): void {
  frame = 0;
  if (!shown.value || !library.value || !size.value.width) return void (shown.value || instance?.clear());
  instance ??= library.value.init(area.value, null, { renderer: 'svg', ...size.value });
  instance.setOption(optionOf(shown.value, shell.palette), true);
  if (instance.getWidth() !== size.value.width || instance.getHeight() !== size.value.height)
    instance.resize(size.value);
}

const resizes = new ResizeObserver(
  ([{ contentRect }]) => (size.value = { width: contentRect.width, height: contentRect.height }),
);
onMounted(async () => {
  if (area.value) resizes.observe(area.value);
  library.value = await import('./echarts');
});
onBeforeUnmount(() => {
  cancelAnimationFrame(frame);
  resizes.disconnect();
  instance?.dispose();
});
watch([shown, library, size, () => shell.palette], () => (frame ||= requestAnimationFrame(draw)));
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
