<script setup lang="ts">
import { ChartSpline, CircleX, DatabaseZap, Hourglass } from 'lucide-vue-next';
import { computed } from 'vue';
import EmptyState from '../controls/EmptyState.vue';
import { sentence } from '../text/format';
import { reasonText } from './grid';
import MeasuredBar from './MeasuredBar.vue';
import PlotTools from './PlotTools.vue';
import RowTable from './RowTable.vue';
import { isUnderWay, useStudies } from './studies';
import StudyHeader from './StudyHeader.vue';
import StudyPlot from './StudyPlot.vue';
import { useStudyView } from './view';

const studies = useStudies();
const view = useStudyView();
const firstError = computed(
  () => studies.grid?.points.flatMap((point) => (point && 'error' in point ? point.error : []))[0],
);
</script>

<template>
  <section class="panel study" aria-label="Study">
    <EmptyState v-if="studies.failure" :icon="DatabaseZap" title="Studies cannot be read">
      {{ sentence(studies.failure) }}
    </EmptyState>
    <template v-else-if="studies.shown">
      <StudyHeader :study="studies.shown" />
      <EmptyState v-if="studies.unreadable" :icon="DatabaseZap" title="This study cannot be read">
        {{ sentence(studies.unreadable) }}
      </EmptyState>
      <template v-else-if="studies.grid">
        <PlotTools :name="studies.shown.name" :grid="studies.grid" />
        <RowTable v-if="!view.plot" :grid="studies.grid" />
        <template v-else-if="studies.grid.quantities.length">
          <StudyPlot :plot="view.plot" />
          <MeasuredBar v-if="view.overlay && view.plot.kind === 'curves'" :overlay="view.overlay" :plot="view.plot" />
        </template>
        <EmptyState v-else-if="firstError && !isUnderWay(studies.shown)" :icon="CircleX" title="No row has an answer">
          {{ reasonText(firstError) }}
        </EmptyState>
        <EmptyState v-else :icon="Hourglass" title="No answer yet">
          {{ isUnderWay(studies.shown) ? 'The chart fills in as rows end.' : 'Resume the study to solve its rows.' }}
        </EmptyState>
      </template>
    </template>
    <EmptyState v-else-if="studies.all?.length === 0" :icon="ChartSpline" title="No studies yet">
      Add an axis on the left and run the study. Each row is kept as it ends, so nothing is lost if you stop.
    </EmptyState>
  </section>
</template>

<style scoped>
.study {
  display: flex;
  flex-direction: column;
}
.study :deep(.bar.foot) {
  border-top: 1px solid var(--line);
  border-bottom: 0;
}
</style>
