<script setup lang="ts">
import type { Case } from '../../../src-core/case/schema';
import CaseThumbnail from './CaseThumbnail.vue';

defineProps<{ cards: { title: string; note: string; problem: Case }[] }>();
defineEmits<{ choose: [index: number] }>();
</script>

<template>
  <ul>
    <li v-for="({ title, note, problem }, index) in cards" :key="index">
      <button :title="note" @click="$emit('choose', index)">
        <CaseThumbnail :problem />
        <strong>{{ title }}</strong>
        <span class="muted small">{{ note }}</span>
      </button>
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(180px, 1fr));
  gap: 12px;
}
button {
  flex-direction: column;
  align-items: stretch;
  justify-content: start;
  gap: 3px;
  width: 100%;
  height: 100%;
  padding: 8px 10px 10px;
  border-color: var(--line);
  border-radius: 8px;
  font-weight: 400;
  text-align: left;
  white-space: normal;
}
button:hover {
  border-color: var(--accent);
}
strong {
  font-weight: 600;
}
span {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}
</style>
