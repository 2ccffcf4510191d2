<script setup lang="ts">
import { computed } from 'vue';
import FieldRow from '../../controls/FieldRow.vue';
import SegmentedControl from '../../controls/SegmentedControl.vue';
import { useEditor } from '../../stores/editor';
import { formatNumber, rounded } from '../../text/format';
import type { Body } from '../defaults';
import ComplexField from '../fields/ComplexField.vue';
import RowsField from '../fields/RowsField.vue';

interface Entry {
  frequency: number;
  value: number | [number, number];
}

type Impedance = Extract<Body['boundary'], { type: 'impedance' }>;

const props = defineProps<{ path: string; formulaHint: string }>();
const editor = useEditor();

const KEYS = { relativeImpedance: 'Relative to ρc', impedance: 'Absolute' };
const FORMS = { value: 'Value or formula', table: 'Table' };
const ITEMS = {
  fromRow: ([frequency, re, im]: number[]): Entry => ({ frequency, value: im ? [re, im] : re }),
  toRow: (entry: unknown) => [(entry as Entry).frequency, ...partsOf((entry as Entry).value)],
};

const partsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value, 0]);
const isEntry = (item: unknown): item is Entry => typeof item === 'object' && item !== null;

const boundary = computed(() => (editor.get(props.path) ?? {}) as Impedance);
const key = computed(() => (boundary.value.impedance === undefined ? 'relativeImpedance' : 'impedance'));
const valuePath = computed(() => `${props.path}.${key.value}`);
const value = computed<unknown>(() => boundary.value[key.value]);
const unit = computed(() => (key.value === 'impedance' ? 'Pa·s/m' : '× ρc'));
const rhoC = computed(() => editor.problem.medium.density * editor.problem.medium.soundSpeed);

/** A table whose two lines are both unreadable looks like a pair of formulas, so the user's last choice breaks the tie. */
let chosenTable = false;
const form = computed(() => {
  if (!Array.isArray(value.value)) return 'value';
  const items: unknown[] = value.value;
  const allText = items.every((item) => typeof item === 'string');
  return items.length !== 2 || items.some(isEntry) || (allText && chosenTable) ? 'table' : 'value';
});

/** α = 1 − |(ζ − 1)/(ζ + 1)|² at normal incidence, with ζ = Z/ρc. */
const hint = computed(() => {
  const parts = partsOf(value.value);
  if (!parts.every((part) => typeof part === 'number')) return props.formulaHint;
  const [re, im] = parts.map((part) => (key.value === 'impedance' ? part / rhoC.value : part));
  const absorption = formatNumber((4 * re) / ((re + 1) ** 2 + im ** 2), 3);
  const effect = re < 0 ? 'A negative real part adds energy.' : `Absorbs ${absorption} at normal incidence.`;
  return `${effect} Time factor exp(−iωt). ${props.formulaHint}`;
});

/** The same wall, stated the other way. */
function restate(next: keyof typeof KEYS): void {
  if (next === key.value) return;
  const factor = !(rhoC.value > 0) ? 1 : next === 'impedance' ? rhoC.value : 1 / rhoC.value;
  const convert = (item: unknown): unknown => {
    if (typeof item === 'number') return rounded(item * factor, 10);
    if (Array.isArray(item)) return item.map(convert);
    if (isEntry(item)) return { ...item, value: convert(item.value) };
    return form.value === 'table' ? item : `${rounded(factor, 10)} * (${item})`;
  };
  editor.set({ [props.path]: { type: 'impedance', [next]: convert(value.value) } });
}

function reform(next: keyof typeof FORMS): void {
  if (next === form.value) return;
  const start = key.value === 'impedance' ? rounded(2 * (rhoC.value || 1), 3) : 2;
  const numeric = partsOf(value.value).every((part) => typeof part === 'number');
  const table = [{ frequency: editor.problem.frequency ?? 1000, value: numeric ? value.value : start }];
  chosenTable = next === 'table';
  editor.set({ [valuePath.value]: chosenTable ? table : (partsOf(value.value).find(isEntry)?.value ?? start) });
}
</script>

<template>
  <FieldRow label="Stated"
    ><SegmentedControl
      class="grow"
      label="Impedance is stated"
      :options="KEYS"
      :model-value="key"
      @update:model-value="restate"
  /></FieldRow>
  <FieldRow label="Given by"
    ><SegmentedControl
      class="grow"
      label="Impedance is given by"
      :options="FORMS"
      :model-value="form"
      @update:model-value="reform"
  /></FieldRow>
  <RowsField
    v-if="form === 'table'"
    :path="valuePath"
    label="Impedance table"
    :columns="`frequency in Hz, then re and im in ${unit.replace('× ', 'units of ')}`"
    placeholder="500  1.8  0.6"
    :items="ITEMS"
    @focusin="chosenTable = true"
  />
  <ComplexField v-else :path="valuePath" label="Impedance" :unit :hint formula @focusin="chosenTable = false" />
</template>
