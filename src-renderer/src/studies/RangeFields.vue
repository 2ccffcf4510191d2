<!-- The ends and steps of an axis that is a range. -->
<script setup lang="ts">
import { computed } from 'vue';
import { DEFAULT_ADAPTIVE, PLANES, sweepAxis, type SweepRange } from '../../../src-core/case/sweep-axis';
import { isFrequency } from '../../../src-core/presentation/sweep';
import FieldRow from '../controls/FieldRow.vue';
import NumberInput from '../controls/NumberInput.vue';
import SelectBox from '../controls/SelectBox.vue';
import { valueAt, withValue } from '../editor/paths';
import { rounded } from '../text/format';
import { useSweep } from './sweep';

const SPACINGS = { count: 'values', step: 'step' };
const ARCS = Object.fromEntries(PLANES.map((plane) => [plane, `from +${plane[0]} towards +${plane[1]}`]));

const props = defineProps<{ path: string; range: SweepRange; unit: string }>();
const sweep = useSweep();

const spacing = computed(() => (props.range.step === undefined ? 'count' : 'step'));
const filled = computed(() => {
  const { adaptive } = props.range;
  return adaptive ? { ...props.range, adaptive: { ...DEFAULT_ADAPTIVE, ...Object(adaptive) } } : props.range;
});
const change = (name: string, value: unknown) => sweep.set(props.path, withValue(filled.value, name, value));

const input = (name: string) => ({
  modelValue: valueAt(filled.value, name),
  invalid: sweep.fault?.path === `sweep.${props.path}.${name}`,
  'onUpdate:modelValue': (value: unknown) => sweep.set(props.path, withValue(filled.value, name, value), name),
});

function spaceBy(next: keyof typeof SPACINGS): void {
  const { from, to } = props.range;
  const count = sweep.faultyKey === props.path ? 11 : sweepAxis(props.path, props.range).count;
  const step = rounded((to - from) / (count - 1), 12);
  const value = next === 'count' ? count : Number.isFinite(step) ? step : 1;
  sweep.set(props.path, { ...withValue(props.range, spacing.value, undefined), [next]: value });
}
</script>

<template>
  <FieldRow v-if="range.plane" label="Turning">
    <SelectBox
      class="grow"
      label="Turning"
      :options="ARCS"
      :model-value="range.plane"
      @update:model-value="change('plane', $event)"
    />
  </FieldRow>
  <FieldRow label="Range">
    <NumberInput label="From" :unit v-bind="input('from')" />
    <span class="muted small">to</span>
    <NumberInput label="To" :unit v-bind="input('to')" />
  </FieldRow>
  <FieldRow label="Spacing">
    <NumberInput v-if="spacing === 'step'" label="Step" :unit v-bind="input('step')" />
    <NumberInput
      v-else
      label="Number of values"
      :unit="range.scale === 'log' ? 'values' : ''"
      v-bind="input('count')"
    />
    <SelectBox
      v-if="range.scale !== 'log'"
      label="Spaced by"
      :options="SPACINGS"
      :model-value="spacing"
      @update:model-value="spaceBy"
    />
  </FieldRow>
  <template v-if="isFrequency(path)">
    <FieldRow label="Adaptive">
      <label class="row">
        <input
          type="checkbox"
          aria-label="Adaptive"
          :checked="!!range.adaptive"
          @change="change('adaptive', range.adaptive ? undefined : true)"
        />
        <span class="muted small">Add values at narrow resonances</span>
      </label>
    </FieldRow>
    <FieldRow v-if="range.adaptive" label="Refine to">
      <NumberInput label="Refine to" unit="dB" v-bind="input('adaptive.decibels')" />
      <NumberInput label="Most values to add" mark="up to" unit="more" class="limit" v-bind="input('adaptive.limit')" />
    </FieldRow>
  </template>
</template>

<style scoped>
.box.limit {
  flex: 1.7;
}
</style>
