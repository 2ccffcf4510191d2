<script setup lang="ts">
import { CircleAlert, Play } from 'lucide-vue-next';
import { computed } from 'vue';
import { MODIFIER } from '../shell/commands';
import { useChecks } from '../stores/checks';
import { useRun } from '../stores/run';
import { NONE, formatBytes, formatNumber, formatSeconds, sentence } from '../text/format';
import { revealField } from './reveal';

const checks = useChecks();
const run = useRun();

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
  <div class="stack solve">
    <div v-if="checks.issues.length" class="note error small" role="group" aria-label="Errors in the case">
      <CircleAlert />
      <p class="grow message" :title="checks.issues[0].message">{{ sentence(checks.issues[0].message) }}</p>
      <button v-if="checks.issues[0].path" class="link" @click="revealField(checks.issues[0].path)">Show</button>
    </div>
    <div v-else role="group" aria-label="Prediction" :aria-busy="checks.predicting">
      <dl class="row">
        <div v-for="(figure, label) in figures" :key="label">
          <dt class="muted small">{{ label }}</dt>
          <dd>{{ figure }}</dd>
        </div>
      </dl>
    </div>
    <div class="row">
      <button class="primary grow" :title="`${MODIFIER}Enter`" @click="run.solve"><Play />Solve</button>
      <button v-if="run.job" @click="run.cancel">Cancel</button>
    </div>
  </div>
</template>

<style scoped>
.solve {
  padding: 10px 14px 12px;
  border-top: 1px solid var(--line);
  background: var(--raised);
}
dl {
  justify-content: space-between;
}
dd {
  font-weight: 600;
}
.primary {
  flex: 1;
}
.message {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
}
/* Where the field shows it in full. */
.message:has(+ .link) {
  -webkit-line-clamp: 2;
}
.note .link {
  height: auto;
  align-self: start;
  color: inherit;
  text-decoration: underline;
}
</style>
