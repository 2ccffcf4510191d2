<!-- A titled part of a side panel that folds away. Folded, it shows `summary`. -->
<script setup lang="ts">
import { ChevronRight, CircleAlert } from 'lucide-vue-next';

defineProps<{ title: string; summary?: string; folded?: boolean; faulty?: boolean }>();
</script>

<template>
  <details :open="!folded" :aria-label="title">
    <summary class="row">
      <ChevronRight class="chevron muted" />
      <h2 class="clip">{{ title }}</h2>
      <CircleAlert v-if="faulty" class="problem" role="img" aria-label="has an error" />
      <span class="grow clip muted small digest">{{ summary }}</span>
    </summary>
    <div class="stack content"><slot /></div>
  </details>
</template>

<style scoped>
details {
  border-bottom: 1px solid var(--line);
}
summary {
  gap: 4px;
  height: 36px;
  padding: 0 14px 0 9px;
  outline-offset: -2px;
  cursor: pointer;
}
summary:hover {
  background: var(--raised);
}
.digest {
  padding-left: 8px;
  text-align: right;
}
[open] > summary .digest {
  visibility: hidden;
}
[open] > summary .chevron {
  rotate: 90deg;
}
.content {
  gap: 6px;
  padding: 2px 14px 14px;
}
</style>
