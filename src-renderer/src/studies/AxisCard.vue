<script setup lang="ts">
import { Trash2 } from 'lucide-vue-next';
import { computed } from 'vue';
import { InputError } from '../../../src-core/base/errors';
import { sweepAxis, type Sweep, type SweepRange } from '../../../src-core/case/sweep-axis';
import { describeKey } from '../../../src-core/case/sweep-label';
import { spanOf } from '../../../src-core/presentation/charts/axis';
import IconButton from '../controls/IconButton.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import { valueAt } from '../editor/paths';
import { useEditor } from '../stores/editor';
import { counted, sentence } from '../text/format';
import { arcFrom, isDirection, rangeAround } from './fields';
import ListField from './ListField.vue';
import RangeFields from './RangeFields.vue';
import { useSweep } from './sweep';
import { kindOf } from './value-list';

type Mode = 'linear' | 'log' | 'arc' | 'list';
/** A longer range is thinned when it becomes a list. */
const MOST_LISTED = 200;

const props = defineProps<{ path: string; values: Sweep[string] }>();
const editor = useEditor();
const sweep = useSweep();

const field = computed(() => describeKey(props.path, editor.problem));
const axis = computed(() => {
  try {
    return sweepAxis(props.path, props.values);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
});
const own = computed(
  () => sweep.fields.find(({ key }) => key === props.path)?.value ?? valueAt(editor.problem, props.path),
);
const range = computed(() => (Array.isArray(props.values) ? null : (Object(props.values) as SweepRange)));
const kind = computed(() => {
  if (range.value) return range.value.plane ? 'vector' : 'number';
  const kinds = [own.value, ...[props.values].flat()].filter((value) => typeof value !== 'string').map(kindOf);
  return kinds.every((other) => other === kinds[0]) && typeof own.value !== 'string' ? kinds[0] : 'other';
});
const mode = computed<Mode>(() =>
  range.value ? (range.value.plane ? 'arc' : (range.value.scale ?? 'linear')) : 'list',
);
const modes = computed<Partial<Record<Mode, string>> | null>(() => {
  if (isDirection(props.path)) return { arc: 'Arc', list: 'List' };
  return kind.value === 'number' ? { linear: 'Linear', log: 'Logarithmic', list: 'List' } : null;
});

/** The same values, as nearly as the other mode can give them. */
function valuesIn(next: Mode): Sweep[string] {
  if (next === 'arc') return arcFrom(own.value);
  const { count, valueAt: at } = axis.value ?? { count: 0, valueAt: () => own.value };
  const length = Math.min(count, MOST_LISTED) || 1;
  const list = Array.from({ length }, (_, index) => at(Math.round((index * (count - 1)) / (length - 1)) || 0));
  if (next === 'list') return list;
  const numbers = list.filter((value) => typeof value === 'number');
  const ends = range.value ? [range.value.from, range.value.to] : numbers.length > 1 && spanOf(numbers);
  const { from, to } = ends ? { from: ends[0], to: ends[1] } : rangeAround(props.path, own.value);
  const { adaptive } = range.value ?? {};
  return {
    from,
    to,
    count: count > 1 ? count : 11,
    ...(next === 'log' && { scale: next }),
    ...(adaptive && { adaptive }),
  };
}
</script>

<template>
  <div class="stack axis" role="group" :aria-label="field.label">
    <div class="row">
      <h3 class="clip" :title="path">{{ field.label }}</h3>
      <span class="grow muted small number">{{ axis && counted(axis.count, 'value') }}</span>
      <IconButton :icon="Trash2" label="Remove axis" @click="sweep.remove(path)" />
    </div>
    <SegmentedControl
      v-if="modes"
      label="Kind of axis"
      :options="modes"
      :model-value="mode"
      @update:model-value="sweep.set(path, valuesIn($event))"
    />
    <RangeFields v-if="range" :path :range :unit="range.plane ? '°' : field.unit" />
    <ListField v-else :path :values="[values].flat()" :kind :unit="field.unit" />
    <p v-if="sweep.fault && sweep.faultyKey === path" class="problem" role="alert">
      {{ sentence(sweep.fault.message) }}
    </p>
  </div>
</template>

<style scoped>
.axis {
  --label-width: 60px;
  gap: 6px;
  padding: 6px 14px 14px;
  border-bottom: 1px solid var(--line);
}
</style>
