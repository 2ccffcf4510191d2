<script setup lang="ts">
import type { Failure } from '../../../src-main/contracts/failure';
import { sentence } from '../text/format';
import VerdictCard from './VerdictCard.vue';

/** `button` names the one that starts the work. */
defineProps<{ failure: Failure; button: string }>();
</script>

<template>
  <VerdictCard v-if="failure.code === 'cancelled'" tone="plain" title="Cancelled">
    <p>Press {{ button }} to start again.</p>
  </VerdictCard>
  <VerdictCard v-else tone="error" :title="failure.code === 'input' ? 'Refused' : 'Failed'">
    <p>{{ sentence(failure.message) }}</p>
  </VerdictCard>
</template>
