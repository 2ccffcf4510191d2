<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; label: string; keys?: string }>();
</script>

<template>
  <button class="quiet" :aria-label="label" :title="keys ? `${label} (${keys})` : label">
    <component :is="icon" />
  </button>
</template>

<style scoped>
button {
  width: 28px;
  padding: 0;
}
</style>
