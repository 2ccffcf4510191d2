<script setup lang="ts">
import { Check, X } from 'lucide-vue-next';
import { computed } from 'vue';
import { PAPER_CELLS, type PaperCell } from '../../../src-core/case/paper-cells';
import FieldRow from '../controls/FieldRow.vue';
import FoldSection from '../controls/FoldSection.vue';
import NumberInput from '../controls/NumberInput.vue';
import RunPanel from '../controls/RunPanel.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import SelectBox from '../controls/SelectBox.vue';
import { formatError } from '../text/format';
import { OPERATORS, SURFACES, useExperiments, type Size } from './experiments';

const PROBLEMS = {
  S: 'Dirichlet problem, single layer',
  K: 'Dirichlet problem, double layer',
  Kp: 'Neumann problem, single layer',
};
const RING_METHODS = { automatic: 'Automatic', swap: 'Singularity swapping', recurrence: 'Recurrence' };
const SIZES: Record<Size, string> = { panels: 'Panels', ringPoints: 'Ring points' };

const experiments = useExperiments();

const rows = computed(() => {
  const cells = PAPER_CELLS.filter(({ surface }) => surface === experiments.surface).map((cell) => {
    const { surface, wavenumber, operator } = cell;
    const chosen = wavenumber === experiments.request.wavenumber && operator === experiments.operator;
    return { ...cell, chosen, ours: experiments.find({ surface, wavenumber, operator })?.result.error };
  });
  return [...new Set(cells.map(({ wavenumber }) => wavenumber))].map((k) =>
    cells.filter(({ wavenumber }) => wavenumber === k),
  );
});

function choose({ wavenumber, operator }: PaperCell): void {
  experiments.typed.wavenumber = wavenumber;
  experiments.operator = operator;
}
</script>

<template>
  <RunPanel
    aria-label="Experiment"
    action="Run experiment"
    :valid="experiments.valid"
    :working="!!experiments.working"
    @start="experiments.run"
    @cancel="experiments.stop"
  >
    <FoldSection title="Experiment">
      <p class="muted small">
        The interior problems of Hua, Lai, Li and Lu. The exact answer is the field of a point source outside the body,
        so the error E is measured, not estimated.
      </p>
      <FieldRow label="Surface"
        ><SelectBox v-model="experiments.surface" class="grow" label="Surface" :options="SURFACES"
      /></FieldRow>
      <FieldRow v-slot="{ noteId }" label="Wavenumber" :error="experiments.errors.wavenumber">
        <NumberInput
          v-model="experiments.typed.wavenumber"
          label="Wavenumber"
          unit="rad/m"
          :note-id
          :invalid="!!experiments.errors.wavenumber"
        />
      </FieldRow>
      <FieldRow label="Operator" :hint="PROBLEMS[experiments.operator]">
        <SegmentedControl v-model="experiments.operator" class="grow" label="Operator" :options="OPERATORS" />
      </FieldRow>
    </FoldSection>
    <FoldSection title="The paper’s table of E">
      <table>
        <thead>
          <tr>
            <th>k</th>
            <th v-for="name in OPERATORS" :key="name">{{ name }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="row in rows" :key="row[0].wavenumber">
            <th scope="row">{{ row[0].wavenumber }}</th>
            <td v-for="cell in row" :key="cell.operator">
              <button class="quiet" :aria-pressed="cell.chosen" @click="choose(cell)">
                <span class="unseen">k = {{ cell.wavenumber }}, {{ OPERATORS[cell.operator] }}: </span>
                {{ formatError(cell.error) }}
                <span v-if="cell.ours !== undefined" class="row small ours" :class="{ met: cell.ours <= cell.error }">
                  <component :is="cell.ours <= cell.error ? Check : X" /><span class="unseen">Ringwave: </span
                  >{{ formatError(cell.ours) }}
                </span>
              </button>
            </td>
          </tr>
        </tbody>
      </table>
      <p class="muted small">Pick a cell and run it: Ringwave’s E appears under the paper’s.</p>
    </FoldSection>
    <FoldSection
      title="Grid and method"
      folded
      :faulty="!!(experiments.errors.panels || experiments.errors.ringPoints)"
      :summary="experiments.request.panels || experiments.request.ringPoints ? 'fixed' : 'automatic'"
    >
      <FieldRow v-for="(label, size) in SIZES" :key="size" v-slot="{ noteId }" :label :error="experiments.errors[size]">
        <NumberInput
          v-model="experiments.typed[size]"
          :label
          placeholder="Automatic"
          :note-id
          :invalid="!!experiments.errors[size]"
        />
      </FieldRow>
      <FieldRow label="Ring method"
        ><SelectBox v-model="experiments.ringMethod" class="grow" label="Ring method" :options="RING_METHODS"
      /></FieldRow>
    </FoldSection>
  </RunPanel>
</template>

<style scoped>
th,
td {
  padding: 2px;
  text-align: center;
}
td {
  width: 30%;
}
td button {
  position: relative;
  flex-direction: column;
  gap: 0;
  width: 100%;
  height: 38px;
  padding: 0;
  font-weight: 400;
  line-height: 1.25;
}
.ours {
  gap: 2px;
  color: var(--bad);
  font-weight: 600;
}
.ours.met {
  color: var(--good);
}
.ours svg {
  width: 12px;
  height: 12px;
}
</style>
