<script setup lang="ts">
import { AudioWaveform } from 'lucide-vue-next';
import type { Mode } from '../../../src-core/case/modes';
import { modeTexts } from '../../../src-core/presentation/facts';
import EmptyState from '../controls/EmptyState.vue';
import ConvergenceCard from '../result/ConvergenceCard.vue';
import FailureCard from '../result/FailureCard.vue';
import JobProgress from '../result/JobProgress.vue';
import ResultFrame from '../result/ResultFrame.vue';
import { typeset } from '../text/format';
import { useSearch } from './search';

const search = useSearch();
const hertz = (mode: Mode) => typeset(modeTexts(mode, 7).frequency);
const wavenumber = (mode: Mode) => typeset(modeTexts(mode, 5).wavenumber);
</script>

<template>
  <ResultFrame kind="modes" :export-id="search.current?.jobId">
    <template #status>
      <JobProgress v-if="search.pending" :job="search.job" />
      <FailureCard v-else-if="search.failure" :failure="search.failure" button="Find resonances" />
      <ConvergenceCard v-else-if="search.current" :result="search.current.result" />
    </template>
    <table v-if="search.current?.result.modes.length" class="choices">
      <thead>
        <tr>
          <th>Frequency, Hz</th>
          <th class="number">k, rad/m</th>
          <th class="number" title="Independent shapes that have this frequency">Shapes</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="(mode, index) in search.current.result.modes"
          :key="index"
          :class="{ chosen: index === search.chosen.mode }"
          @click="search.chosen = { mode: index, shape: 0 }"
        >
          <th scope="row">
            <button class="link" :aria-pressed="index === search.chosen.mode">{{ hertz(mode) }}</button>
          </th>
          <td class="number">{{ wavenumber(mode) }}</td>
          <td class="number">{{ mode.multiplicity }}</td>
        </tr>
      </tbody>
    </table>
    <EmptyState v-else-if="search.current" :icon="AudioWaveform" title="No resonance in this band"
      >Widen it, and search again.</EmptyState
    >
    <EmptyState
      v-else-if="!search.pending && !search.failure"
      :icon="AudioWaveform"
      :title="search.valid ? 'Ready to search' : 'The search needs mending'"
    >
      Press Find resonances for the frequencies at which the cavity rings, and the shape of each mode.
    </EmptyState>
  </ResultFrame>
</template>

<style scoped>
th,
td {
  padding: 4px 14px 4px 0;
}
th:first-child {
  padding-left: 14px;
}
.link {
  margin-left: -4px;
}
tbody tr {
  font-variant-numeric: tabular-nums;
}
</style>
