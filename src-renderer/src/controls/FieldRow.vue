<!-- A label, its controls, and under them an error or else a hint. The controls name themselves. -->
<script setup lang="ts">
import { useId } from 'vue';
import { sentence } from '../text/format';

defineProps<{ label: string; error?: string; hint?: string; wide?: boolean }>();
const noteId = useId();

const focusControl = (event: Event) =>
  (event.target as Element).nextElementSibling?.querySelector<HTMLElement>('input, select, textarea, button')?.focus();
</script>

<template>
  <div class="field" :class="{ wide }">
    <span class="muted label" @click="focusControl">{{ label }}</span>
    <div class="row controls"><slot :note-id="error || hint ? noteId : undefined" /></div>
    <p v-if="error" :id="noteId" class="problem" role="alert">{{ sentence(error) }}</p>
    <p v-else-if="hint" :id="noteId" class="muted small">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: grid;
  grid-template-columns: var(--label-width) minmax(0, 1fr);
  gap: 3px 6px;
}
.label {
  padding-top: 5px;
}
.controls {
  align-self: start;
  gap: 4px;
  min-height: 28px;
}
p {
  grid-column: -2;
}
.wide {
  grid-template-columns: minmax(0, 1fr);
}
.wide .label {
  padding: 0;
}
</style>
