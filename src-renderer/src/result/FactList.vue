<script setup lang="ts">
import { ref } from 'vue';
import { formatCount } from '../text/format';
import type { Fact } from './sections';

const PAGE = 100;

defineProps<{ facts: Fact[] }>();
const shown = ref(PAGE);
</script>

<template>
  <dl>
    <div v-for="({ label, value, details }, index) in facts.slice(0, shown)" :key="index">
      <dt class="muted">{{ label }}</dt>
      <dd>{{ value }}</dd>
      <dd v-for="line in details" :key="line" class="detail small">{{ line }}</dd>
    </div>
  </dl>
  <button v-if="facts.length > shown" class="link" @click="shown += 5 * PAGE">
    Show more of the {{ formatCount(facts.length) }}
  </button>
</template>

<style scoped>
div {
  display: flex;
  flex-wrap: wrap;
  column-gap: 10px;
  padding: 2px 0;
}
dd {
  margin-left: auto;
  font-weight: 500;
  text-align: right;
}
.detail {
  width: 100%;
  font-weight: 400;
}
.detail:last-child {
  margin-bottom: 4px;
}
</style>
