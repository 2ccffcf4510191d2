<script setup lang="ts">
import { ChartSpline } from 'lucide-vue-next';
import EmptyState from '../controls/EmptyState.vue';
</script>

<template>
  <div class="page panel stack">
    <EmptyState :icon="ChartSpline" title="No studies yet">A study solves one case over a range of values.</EmptyState>
  </div>
</template>
