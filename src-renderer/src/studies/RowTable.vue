<script setup lang="ts">
import { Box, ChevronLeft, ChevronRight } from 'lucide-vue-next';
import { computed, ref, watch } from 'vue';
import { describeQuantity } from '../../../src-core/presentation/figures';
import { indexOn } from '../../../src-core/presentation/charts/study';
import { valueText } from '../../../src-core/presentation/sweep';
import { headingOf } from '../../../src-core/presentation/units';
import IconButton from '../controls/IconButton.vue';
import SelectBox from '../controls/SelectBox.vue';
import { formatCount, typesetSigns } from '../text/format';
import { pointText, reasonText, ROW_STATES, stateOf, type Grid } from './grid';
import { useStudies } from './studies';
import { useStudyView } from './view';

const PAGE = 100;
const FILTERS = {
  all: 'All rows',
  ...Object.fromEntries(Object.entries(ROW_STATES).map(([state, { label }]) => [state, label])),
};

const props = defineProps<{ grid: Grid }>();
const studies = useStudies();
const view = useStudyView();

const columns = computed(() => [...new Set([view.section.quantity, 'error'])]);
const listed = computed(() =>
  [...props.grid.points.keys()].filter((row) => ['all', stateOf(props.grid.points[row])].includes(view.listed)),
);
const wantedPage = ref(0);
watch([() => view.listed, () => studies.shown?.id], () => (wantedPage.value = 0));
const lastPage = computed(() => Math.max(0, Math.ceil(listed.value.length / PAGE) - 1));
const page = computed(() => Math.min(wantedPage.value, lastPage.value));
const rows = computed(() =>
  listed.value.slice(page.value * PAGE, (page.value + 1) * PAGE).map((row) => ({ row, point: props.grid.points[row] })),
);
</script>

<template>
  <div :key="page" class="scroll grow">
    <table aria-label="Rows">
      <thead>
        <tr>
          <th class="number first">Row</th>
          <th v-for="axis in grid.axes" :key="axis.key" class="figure">{{ headingOf(axis.label, axis.unit) }}</th>
          <th v-for="id in columns" :key="id" class="figure">
            {{ headingOf(describeQuantity(id).label, describeQuantity(id).unit) }}
          </th>
          <th class="state">Result</th>
          <th class="last"><span class="unseen">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ row, point } in rows" :key="row">
          <th scope="row" class="number muted">{{ formatCount(row + 1) }}</th>
          <td v-for="(axis, index) in grid.axes" :key="axis.key" class="figure">
            {{ typesetSigns(valueText(axis.marks[indexOn(grid, index, row)], axis.digits)) }}
          </td>
          <td v-if="point && 'error' in point" :colspan="columns.length" class="problem state">
            {{ reasonText(point.error) }}
          </td>
          <template v-else>
            <td v-for="id in columns" :key="id" class="number">{{ pointText(point, id) }}</td>
          </template>
          <td class="state">
            <span class="badge" :class="ROW_STATES[stateOf(point)].tone">{{ ROW_STATES[stateOf(point)].label }}</span>
          </td>
          <td><IconButton :icon="Box" :label="`Open row ${row + 1} in 3D`" @click="studies.openRow(row)" /></td>
        </tr>
      </tbody>
    </table>
  </div>
  <div class="row bar foot">
    <SelectBox v-model="view.listed" label="Rows listed" :options="FILTERS" />
    <span class="grow" />
    <span v-if="rows.length" class="muted">
      {{ formatCount(page * PAGE + 1) }}–{{ formatCount(page * PAGE + rows.length) }} of
      {{ formatCount(listed.length) }}
    </span>
    <span v-else class="muted">No such rows</span>
    <IconButton :icon="ChevronLeft" label="Earlier rows" :disabled="page === 0" @click="wantedPage = page - 1" />
    <IconButton :icon="ChevronRight" label="Later rows" :disabled="page === lastPage" @click="wantedPage = page + 1" />
  </div>
</template>

<style scoped>
thead th {
  position: sticky;
  top: 0;
  z-index: 1;
  background: var(--panel);
  vertical-align: bottom;
}
tbody :is(th, td) {
  padding-block: 1px;
  font-variant-numeric: tabular-nums;
}
tbody tr:hover {
  background: var(--raised);
}
.figure {
  text-align: right;
}
.first {
  width: 56px;
}
.state {
  padding-left: 22px;
}
thead .state {
  width: 138px;
}
.last {
  width: 46px;
}
</style>
