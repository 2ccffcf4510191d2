<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; title: string }>();
</script>

<template>
  <div class="stack empty">
    <component :is="icon" class="muted" />
    <strong>{{ title }}</strong>
    <p class="muted"><slot /></p>
  </div>
</template>

<style scoped>
.empty {
  flex: 1;
  align-items: center;
  justify-content: center;
  gap: 6px;
  padding: 24px;
  text-align: center;
}
.empty > svg {
  width: 30px;
  height: 30px;
  stroke-width: 1.4;
}
strong {
  font-weight: 600;
}
p {
  max-width: 340px;
}
</style>
