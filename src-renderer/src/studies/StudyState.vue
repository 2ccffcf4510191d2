<!-- A study that has ended is green only if every row converged. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { StudySummary } from '../../../src-main/contracts/study-api';

const props = defineProps<{ study: StudySummary }>();

const badge = computed(() => {
  const { state, failed, unconverged, rows } = props.study;
  if (state !== 'done')
    return { text: { queued: 'Waiting', running: 'Running', paused: 'Paused' }[state], tone: state };
  if (failed) return { text: failed === rows ? 'Failed' : 'Partly failed', tone: 'error' };
  return unconverged ? { text: 'Not converged', tone: 'warning' } : { text: 'Converged', tone: 'good' };
});
</script>

<template>
  <span class="badge" :class="badge.tone">{{ badge.text }}</span>
</template>

<style scoped>
.running {
  background: var(--accent-wash);
  color: var(--accent);
}
.queued,
.paused {
  background: var(--line);
}
</style>
