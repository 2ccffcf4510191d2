<script setup lang="ts">
import { computed, onBeforeUnmount, ref, watch } from 'vue';
import type { Job } from '../../../src-main/contracts/api';
import { STAGE_LABELS } from '../stores/jobs';
import { counted } from '../text/format';

const props = defineProps<{ job?: Job }>();

const seconds = ref(0);
const clock = setInterval(() => props.job?.state === 'running' && seconds.value++, 1000);
onBeforeUnmount(() => clearInterval(clock));
watch(
  () => props.job?.id,
  () => (seconds.value = 0),
);

const stage = computed(() => {
  const { state, progress } = props.job ?? {};
  if (state === 'queued') return 'It starts when the runs before it have ended.';
  if (!progress) return 'Starting';
  return [STAGE_LABELS[progress.stage], ...(progress.unknowns ? [counted(progress.unknowns, 'unknown')] : [])].join(
    ', ',
  );
});
</script>

<template>
  <div class="note stack">
    <p class="row">
      <strong class="grow">{{ job?.state === 'queued' ? 'Waiting' : 'Solving…' }}</strong>
      <span v-if="seconds" class="muted" aria-hidden="true">{{ seconds }} s</span>
    </p>
    <progress :value="job?.progress?.fraction ?? 0" aria-label="Progress" />
    <p class="muted small" aria-live="off">{{ stage }}</p>
  </div>
</template>

<style scoped>
.note {
  padding: 10px 12px;
}
strong {
  font-size: 15px;
  font-weight: 600;
}
</style>
