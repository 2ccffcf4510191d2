<script setup lang="ts">
import type { Chart } from '../../../src-core/presentation/charts/chart';
import ChartArea from './ChartArea.vue';
import ChartExport from './ChartExport.vue';
import { hasValues, optionOf } from './options';

/** `caption` says in a saved picture what the chart is of. */
defineProps<{ title: string; unit?: string; caption?: string; chart: Chart | null; empty: string }>();
</script>

<template>
  <section class="panel column" :aria-label="title">
    <div class="row head">
      <slot name="title"
        ><h2 class="clip">{{ title }}</h2></slot
      >
      <span class="grow clip muted small" :title="unit">{{ unit }}</span>
      <slot name="tools" />
      <ChartExport
        :title="unit ? `${title}, ${unit}` : title"
        :caption
        :option="(palette) => (chart ? optionOf(chart, palette) : {})"
        :disabled="!hasValues(chart)"
      />
    </div>
    <ChartArea :label="title" :chart>{{ empty }}</ChartArea>
  </section>
</template>

<style scoped>
.head {
  flex: none;
  height: 40px;
  padding: 0 6px 0 12px;
}
</style>
