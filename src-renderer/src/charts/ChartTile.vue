<script setup lang="ts">
import ChartArea from './ChartArea.vue';
import type { Chart } from './options';

defineProps<{ title: string; unit?: string; chart: Chart | null; empty: string }>();
</script>

<template>
  <section class="panel tile" :aria-label="title">
    <div class="row head">
      <slot name="title"
        ><h2 class="clip">{{ title }}</h2></slot
      >
      <span class="grow clip muted small" :title="unit">{{ unit }}</span>
      <slot name="tools" />
    </div>
    <ChartArea :label="title" :chart>{{ empty }}</ChartArea>
  </section>
</template>

<style scoped>
.tile {
  display: flex;
  flex-direction: column;
}
.head {
  flex: none;
  height: 40px;
  padding: 0 10px 0 12px;
}
</style>
