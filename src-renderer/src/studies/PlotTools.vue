<!-- Over the chart: what it shows, and against what. -->
<script setup lang="ts">
import { FileUp } from 'lucide-vue-next';
import { computed } from 'vue';
import { describeQuantity } from '../../../src-core/presentation/figures';
import ChartExport from '../charts/ChartExport.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import SelectBox from '../controls/SelectBox.vue';
import type { Palette } from '../stores/shell';
import { markLabel, type Grid } from './grid';
import { plotOption } from './plot-option';
import { useStudyView, VIEWS } from './view';

const props = defineProps<{ name: string; grid: Grid }>();
const view = useStudyView();

const quantities = computed(() =>
  Object.fromEntries([...props.grid.quantities, view.section.quantity].map((id) => [id, describeQuantity(id).label])),
);
const axesBut = (left?: number) =>
  Object.fromEntries(props.grid.axes.flatMap(({ label }, axis) => (axis === left ? [] : [[String(axis), label]])));
const held = computed(() =>
  [...props.grid.axes.entries()].filter(([index]) => index !== view.section.along && index !== view.section.across),
);
const option = (palette: Palette) => (view.plot ? plotOption(view.plot, palette) : {});

const caption = computed(() =>
  held.value.map(([index, axis]) => `${axis.label} ${markLabel(axis, view.section.held[index])}`).join(', '),
);
</script>

<template>
  <div class="row bar">
    <SegmentedControl
      label="View"
      :options="VIEWS"
      :disabled="grid.axes.length < 2 ? ['map'] : []"
      :model-value="view.view"
      @update:model-value="view.choose({ view: $event })"
    />
    <SelectBox
      label="Quantity"
      :options="quantities"
      :model-value="view.section.quantity"
      @update:model-value="view.choose({ quantity: $event, logarithmic: undefined })"
    />
    <button
      v-if="view.plot && view.mayBeLogarithmic"
      class="quiet"
      title="Logarithmic scale"
      :aria-pressed="view.section.logarithmic"
      @click="view.choose({ logarithmic: !view.section.logarithmic })"
    >
      Log
    </button>
    <span class="grow" />
    <template v-if="view.plot">
      <button class="quiet" title="Lay a measured curve from a CSV file over the result" @click="view.layOver">
        <FileUp />Measured
      </button>
      <ChartExport :title="name" :caption :option :disabled="!grid.quantities.length" />
    </template>
  </div>
  <div v-if="view.plot && grid.axes.length > 1" class="row bar sections">
    <label class="row">
      <span class="muted">Along</span>
      <SelectBox
        label="Along"
        :options="axesBut()"
        :model-value="String(view.section.along)"
        @update:model-value="view.choose({ along: Number($event), zoom: undefined })"
      />
    </label>
    <label v-if="grid.axes.length > 2" class="row">
      <span class="muted">Across</span>
      <SelectBox
        label="Across"
        :options="axesBut(view.section.along)"
        :model-value="String(view.second)"
        @update:model-value="view.choose({ across: Number($event) })"
      />
    </label>
    <label v-for="[index, axis] in held" :key="axis.key" class="row held">
      <span class="muted clip">{{ axis.label }}</span>
      <input
        type="range"
        :max="axis.values.length - 1"
        :value="view.section.held[index]"
        :aria-label="axis.label"
        :aria-valuetext="markLabel(axis, view.section.held[index])"
        @input="view.hold(index, ($event.target as HTMLInputElement).valueAsNumber)"
      />
      <span class="clip value">{{ markLabel(axis, view.section.held[index]) }}</span>
    </label>
  </div>
</template>

<style scoped>
select {
  max-width: 230px;
}
.sections {
  flex-wrap: wrap;
  gap: 6px 20px;
}
.held {
  flex: 1 1 300px;
  max-width: 520px;
}
.held input {
  flex: 1;
  min-width: 70px;
}
.value {
  width: 84px;
  font-weight: 500;
}
</style>
