<script setup lang="ts">
import { BadgeCheck } from 'lucide-vue-next';
import { computed } from 'vue';
import EmptyState from '../controls/EmptyState.vue';
import FoldSection from '../controls/FoldSection.vue';
import FactList from '../result/FactList.vue';
import FailureCard from '../result/FailureCard.vue';
import JobProgress from '../result/JobProgress.vue';
import ResultFrame from '../result/ResultFrame.vue';
import { stageFacts } from '../result/sections';
import VerdictCard from '../result/VerdictCard.vue';
import { NONE, formatCount, formatError, formatSeconds } from '../text/format';
import { useExperiments } from './experiments';

const COLUMNS = [
  ['Error E', 'error', formatError],
  ['Unknowns', 'unknowns', formatCount],
  ['Panels', 'panels', formatCount],
  ['Ring points', 'ringPoints', formatCount],
] as const;

const experiments = useExperiments();
const result = computed(() => (experiments.working === 'experiment' ? undefined : experiments.current?.result));

const verdict = computed(() => {
  if (!result.value) return null;
  const { converged, target, paper, error } = result.value;
  if (!converged) return { tone: 'error', title: target === null ? 'Not converged' : 'Target missed' } as const;
  if (paper && error <= paper.error) return { tone: 'good', title: 'Meets the paper’s error' } as const;
  return target === null
    ? ({ tone: 'plain', title: 'Solved on your grid' } as const)
    : ({ tone: 'good', title: 'Target met' } as const);
});
</script>

<template>
  <ResultFrame kind="verify" :export-id="result && experiments.current?.jobId">
    <template #status>
      <JobProgress v-if="experiments.working" :job="experiments.job" />
      <FailureCard v-else-if="experiments.failure" :failure="experiments.failure" button="Run experiment" />
      <VerdictCard v-else-if="result && verdict" v-bind="verdict">
        <p>
          E = {{ formatError(result.error)
          }}<template v-if="result.target !== null">, aiming at {{ formatError(result.target) }}</template>
        </p>
      </VerdictCard>
    </template>
    <div v-if="result">
      <table>
        <thead>
          <tr>
            <th><span class="unseen">Figure</span></th>
            <th class="number">Ringwave</th>
            <th class="number">Paper</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="[label, key, format] in COLUMNS" :key>
            <th scope="row" class="muted">{{ label }}</th>
            <td class="number">
              <strong>{{ format(result[key]) }}</strong>
            </td>
            <td class="number">{{ result.paper ? format(result.paper[key]) : NONE }}</td>
          </tr>
        </tbody>
      </table>
      <FoldSection title="Solve">
        <FactList
          :facts="[
            { label: 'GMRES iterations', value: formatCount(result.iterations) },
            ...stageFacts(result.stageSeconds),
            { label: 'In all', value: formatSeconds(result.seconds) },
          ]"
        />
      </FoldSection>
      <p class="definition muted small">
        E is the 2-norm of the error over {{ formatCount(result.points.length) }} points inside the body, divided by
        their number.
      </p>
    </div>
    <EmptyState v-else-if="!experiments.working && !experiments.failure" :icon="BadgeCheck" title="Check it yourself">
      Run an experiment to see Ringwave’s error on this machine beside the published one.
    </EmptyState>
  </ResultFrame>
</template>

<style scoped>
.definition {
  padding: 12px 14px;
}
th:first-child {
  padding-left: 14px;
}
.number:last-child {
  padding-right: 14px;
}
strong {
  font-weight: 600;
}
</style>
