<!-- Which columns of a measured table lie over the curves, and how far they are from them. -->
<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import { describeQuantity } from '../../../src-core/presentation/figures';
import { withUnit } from '../../../src-core/presentation/numbers';
import { axisTitle } from '../../../src-core/presentation/charts/axis';
import type { Curves } from '../../../src-core/presentation/charts/study';
import { headingOf } from '../../../src-core/presentation/units';
import IconButton from '../controls/IconButton.vue';
import SelectBox from '../controls/SelectBox.vue';
import { counted, formatCount, formatNumber } from '../text/format';
import { differences, type Overlay } from './measured';
import { useStudies } from './studies';
import { useStudyView } from './view';

const props = defineProps<{ overlay: Overlay; plot: Curves }>();
const studies = useStudies();
const view = useStudyView();

const columns = computed(
  () =>
    ({
      ...props.overlay.table.columns.map(({ title, unit }) => headingOf(title, unit)),
    }) as Record<number, string>,
);

/** "dB re 1 m²" and "dB" are one unit; so are "deg" and "°", "m2" and "m²". */
const plainUnit = (unit: string) =>
  unit
    .normalize('NFKC')
    .toLowerCase()
    .split(' ')[0]
    .replace(/^deg.*/, '°')
    .replace('^', '');

const verdict = computed(() => {
  const { measured, lines, x, names } = props.plot;
  const { table, x: xColumn, y: yColumn } = props.overlay;
  const quantity = describeQuantity(view.section.quantity);
  // A measured frequency is in hertz, whatever the chart shows.
  const axis = x.factor === 1 ? { label: x.quantity, unit: x.unit } : studies.grid?.axes[view.section.along];
  for (const [column, own] of [
    [xColumn, axis],
    [yColumn, quantity],
  ] as const) {
    const { title, unit } = table.columns[column];
    if (unit && own && plainUnit(unit) !== plainUnit(own.unit))
      return {
        warns: true,
        text: `“${title}” is in ${unit}, but ${own.label.toLowerCase()} ${own.unit ? `is in ${own.unit}` : 'has no unit'}.`,
      };
  }
  if (!measured?.points.length)
    return { warns: true, text: `No measurement lies within this range of ${axisTitle(x)}.` };
  const [best] = lines
    .map((dots, line) => {
      const gaps = differences(measured, dots, x);
      return { line, count: gaps.length, rms: Math.sqrt(gaps.reduce((sum, gap) => sum + gap ** 2, 0) / gaps.length) };
    })
    .filter(({ count }) => count)
    .sort((a, b) => a.rms - b.rms);
  const all = view.measured?.points.length ?? 0;
  if (!best) return { text: `${counted(all, 'point')}, none yet beside converged rows.` };
  const rms = withUnit(formatNumber(best.rms, 3), quantity.unit.replace(/ re .*/, ''));
  const curve = lines.length > 1 ? `, from the nearest curve (${names[best.line]})` : '';
  return { text: `RMS difference ${rms} over ${formatCount(best.count)} of ${counted(all, 'point')}${curve}.` };
});
</script>

<template>
  <div class="row bar foot" role="group" aria-label="Measured curve">
    <SelectBox
      label="Measured values"
      :options="columns"
      :model-value="String(overlay.y)"
      @update:model-value="view.setOverlay({ ...overlay, y: Number($event) })"
    />
    <span class="muted">over</span>
    <SelectBox
      label="Measured over"
      :options="columns"
      :model-value="String(overlay.x)"
      @update:model-value="view.setOverlay({ ...overlay, x: Number($event) })"
    />
    <p class="grow small" :class="verdict.warns ? 'problem' : 'muted'">{{ verdict.text }}</p>
    <IconButton :icon="X" label="Remove the measured curve" @click="view.setOverlay()" />
  </div>
</template>

<style scoped>
select {
  max-width: 24%;
}
p {
  padding-left: 6px;
}
</style>
