<!-- One row of the study, beside its point on the chart. -->
<script setup lang="ts">
import { computed } from 'vue';
import { describeQuantity } from '../../../src-core/presentation/figures';
import { indexOn } from '../../../src-core/presentation/charts/study';
import { formatValue } from '../text/format';
import { figureOf, markLabel, pointText, reasonText, ROW_STATES, stateOf } from './grid';
import { useStudies } from './studies';
import { useStudyView } from './view';

const props = defineProps<{ row: number }>();
const studies = useStudies();
const view = useStudyView();

const point = computed(() => studies.grid?.points[props.row]);
const state = computed(() => ROW_STATES[stateOf(point.value)]);
const facts = computed(() => {
  const { grid } = studies;
  const places = grid?.axes.map((axis, index) => [axis.label, markLabel(axis, indexOn(grid, index, props.row))]) ?? [];
  const figures = [...new Set([view.section.quantity, 'error'])].flatMap((id) => {
    const { label, unit } = describeQuantity(id);
    const value = figureOf(point.value, id);
    return value === undefined ? [] : [[label, formatValue(pointText(point.value, id), unit)]];
  });
  return [...places, ...figures];
});
</script>

<template>
  <div class="floating stack small" role="tooltip">
    <dl>
      <template v-for="([label, text], index) in facts" :key="index">
        <dt class="muted">{{ label }}</dt>
        <dd>{{ text }}</dd>
      </template>
    </dl>
    <p v-if="point && 'error' in point" class="problem">{{ reasonText(point.error) }}</p>
    <div class="row foot">
      <span class="badge" :class="state.tone">{{ state.label }}</span>
      <span class="muted">Click to open in 3D</span>
    </div>
  </div>
</template>

<style scoped>
.floating {
  gap: 6px;
  max-width: 290px;
  padding: 8px 10px;
}
dl {
  display: grid;
  grid-template-columns: auto auto;
  gap: 1px 14px;
}
dd {
  font-weight: 500;
  text-align: right;
  overflow-wrap: anywhere;
}
.foot {
  justify-content: space-between;
  gap: 14px;
}
</style>
