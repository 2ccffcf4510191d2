<!-- Whether an answer keeps its promise, what it took, and its warnings. -->
<script setup lang="ts">
import { TriangleAlert } from 'lucide-vue-next';
import type { Result } from '../../../src-core/case/result';
import { counted, formatError, formatSeconds, sentence } from '../text/format';
import VerdictCard from './VerdictCard.vue';

defineProps<{
  result: Pick<Result, 'converged' | 'errorEstimate' | 'tolerance' | 'unknowns' | 'seconds' | 'warnings'>;
}>();
</script>

<template>
  <VerdictCard :tone="result.converged ? 'good' : 'error'" :title="result.converged ? 'Converged' : 'Not converged'">
    <p>Error estimate {{ formatError(result.errorEstimate) }}</p>
    <p>Tolerance {{ formatError(result.tolerance) }}</p>
    <p v-if="!result.converged">The values below are not known to meet the tolerance.</p>
  </VerdictCard>
  <p class="row muted small">
    <span class="grow">{{ counted(result.unknowns, 'unknown') }} in {{ formatSeconds(result.seconds) }}</span>
    <slot />
  </p>
  <p v-for="warning in result.warnings" :key="warning" class="note warning small">
    <TriangleAlert />{{ sentence(warning) }}
  </p>
</template>
