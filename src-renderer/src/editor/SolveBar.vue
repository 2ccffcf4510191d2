<script setup lang="ts">
import { Play } from 'lucide-vue-next';
import { computed } from 'vue';
import StartBar from '../controls/StartBar.vue';
import { MODIFIER } from '../shell/commands';
import { useChecks } from '../stores/checks';
import { useRun } from '../stores/run';
import { NONE, formatBytes, formatNumber, formatSeconds } from '../text/format';
import { revealField } from './reveal';

const checks = useChecks();
const run = useRun();

const issue = computed(() => checks.issues.at(0));
const figures = computed(() => {
  const { prediction } = checks;
  return {
    Wavelengths: prediction ? formatNumber(prediction.wavelengths, 3) : NONE,
    'Expected time': prediction ? formatSeconds(prediction.seconds) : NONE,
    'Expected memory': prediction ? formatBytes(prediction.bytes) : NONE,
  };
});
</script>

<template>
  <StartBar
    :figures
    :busy="checks.predicting"
    :error="issue?.message"
    :showable="!!issue?.path"
    @show="revealField(issue?.path ?? '')"
  >
    <button class="primary" :title="`${MODIFIER}Enter`" @click="run.solve"><Play />Solve</button>
    <button v-if="run.job" @click="run.cancel">Cancel</button>
  </StartBar>
</template>
