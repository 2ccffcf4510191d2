<script setup lang="ts">
import { GitCompareArrows } from 'lucide-vue-next';
import { computed } from 'vue';
import { findingsOf } from '../../../src-core/presentation/facts';
import { COMPARED } from '../../../src-core/presentation/charts/chart';
import { comparedEstimatesChart } from '../../../src-core/presentation/charts/convergence';
import type { Run } from '../../../src-main/contracts/records';
import ChartTile from '../charts/ChartTile.vue';
import DirectivityTile from '../charts/DirectivityTile.vue';
import { captionOf } from '../charts/caption';
import EmptyState from '../controls/EmptyState.vue';
import { differences, valueAt } from '../editor/paths';
import { formatCount, formatError, formatSeconds, NONE, typeset } from '../text/format';
import { useHistory } from './history';

const MOST_DIFFERENCES = 20;
const MOST_CHARACTERS = 200;

/** A complex value is too long for a column. */
const UNCOMPARED = ['Backscatter f', 'Radiation impedance'];

const history = useHistory();
const runs = computed(() => history.compared);

const figures = computed(() => {
  const row = (label: string, cell: (run: Run) => string) => ({ label, cells: runs.value.map(cell), notes: [] });
  const found = runs.value.map(({ result }) => findingsOf(result).flatMap(({ facts }) => facts));
  const units = new Map(found.flat().map(({ label, unit }) => [label, unit]));
  const findings = [...units]
    .filter(([label]) => !UNCOMPARED.includes(label))
    .map(([label, unit]) => {
      const own = found.map((facts) => facts.find((fact) => fact.label === label));
      return {
        label: `${label}, ${unit}`,
        cells: own.map((fact) => typeset(fact?.value ?? NONE)),
        notes: own.map((fact) => fact?.estimate && typeset(`error ${fact.estimate}`)),
      };
    });
  return [
    row('Result', (run) => (run.converged ? 'Converged' : 'Not converged')),
    row('Error estimate', (run) => formatError(run.errorEstimate)),
    ...findings,
    row('Unknowns', (run) => formatCount(run.unknowns)),
    row('Time', (run) => formatSeconds(run.seconds)),
  ];
});
const changes = computed(() => {
  if (runs.value.length < 2) return [];
  const show = (value: unknown) =>
    (typeof value === 'string' ? value : (JSON.stringify(value)?.replaceAll(',', ', ') ?? NONE)).slice(
      0,
      MOST_CHARACTERS,
    );
  return differences(runs.value[0].case, runs.value[1].case)
    .filter((path) => !['name', 'description', '$schema'].includes(path))
    .map((label) => ({ label, cells: runs.value.map((run) => show(valueAt(run.case, label))), notes: [] }));
});
const convergence = computed(() => comparedEstimatesChart(runs.value.map(({ result }) => result)));
</script>

<template>
  <section class="panel column" aria-label="Comparison">
    <div class="row bar"><h2>Compare</h2></div>
    <EmptyState v-if="!runs.length" :icon="GitCompareArrows" title="Tick two runs"
      >Their far fields go on one chart, above what differs between their cases.</EmptyState
    >
    <div v-else class="scroll" tabindex="0" role="group" aria-label="Charts and figures">
      <ul class="stack legend">
        <li v-for="(run, index) in runs" :key="run.id" class="row">
          <span class="swatch" :style="{ borderTop: index ? '2px dashed var(--second)' : '2px solid var(--accent)' }" />
          <strong>{{ COMPARED[index].name }}</strong><span class="clip">{{ run.name }}</span>
        </li>
        <li v-if="runs.length < 2" class="muted">Tick a second run to compare it with this one.</li>
      </ul>
      <DirectivityTile class="polar" :runs />
      <table>
        <thead>
          <tr>
            <th><span class="unseen">Figure</span></th>
            <th v-for="(_, index) in runs" :key="index" class="number">{{ COMPARED[index].name }}</th>
          </tr>
        </thead>
        <tbody v-for="(rows, group) in [figures, changes.slice(0, MOST_DIFFERENCES)]" :key="group">
          <tr v-if="group && rows.length">
            <th colspan="3" scope="rowgroup"><h3>The cases differ in</h3></th>
          </tr>
          <tr v-for="{ label, cells, notes } in rows" :key="label">
            <th scope="row" class="muted clip" :title="label">{{ label }}</th>
            <td v-for="(cell, index) in cells" :key="index" class="number clip" :title="cell">
              {{ cell }}
              <p v-if="notes[index]" class="muted small">{{ notes[index] }}</p>
            </td>
          </tr>
        </tbody>
      </table>
      <p v-if="changes.length > MOST_DIFFERENCES" class="legend muted">
        And in {{ changes.length - MOST_DIFFERENCES }} more values.
      </p>
      <ChartTile
        class="errors"
        :title="convergence.title"
        :caption="captionOf(runs)"
        :chart="convergence"
        empty="These runs have no error estimate."
      />
    </div>
  </section>
</template>

<style scoped>
.legend {
  gap: 2px;
  padding: 10px 12px 0;
}
.swatch {
  flex: none;
  width: 22px;
}
.polar {
  height: clamp(260px, 42vh, 460px);
}
.errors {
  height: 220px;
}
table {
  table-layout: fixed;
}
th,
td {
  padding: 4px 12px;
}
thead th:first-child {
  width: 44%;
}
h3 {
  padding-top: 10px;
}
</style>
