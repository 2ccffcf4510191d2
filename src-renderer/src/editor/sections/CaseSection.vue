<script setup lang="ts">
import { computed } from 'vue';
import FoldSection from '../../controls/FoldSection.vue';
import SelectBox from '../../controls/SelectBox.vue';
import { useEditor } from '../../stores/editor';
import { formatFrequency, formatLength, formatNumber, rounded } from '../../text/format';
import NumberField from '../fields/NumberField.vue';
import TextField from '../fields/TextField.vue';

const UNITS = { frequency: 'Hz', wavenumber: 'rad/m' };

const editor = useEditor();
const key = computed(() => (editor.problem.wavenumber === undefined ? 'frequency' : 'wavenumber'));

/** NaN while a field holds no number. */
const wave = computed(() => {
  const { frequency, wavenumber, medium } = editor.problem;
  const perHertz = (2 * Math.PI) / medium.soundSpeed;
  return {
    frequency: frequency ?? Number(wavenumber) / perHertz,
    wavenumber: wavenumber ?? Number(frequency) * perHertz,
  };
});

const hint = computed(() => {
  const { frequency, wavenumber } = wave.value;
  if (!(frequency > 0 && wavenumber > 0 && Number.isFinite(wavenumber))) return undefined;
  const other = key.value === 'frequency' ? `k = ${formatNumber(wavenumber)} rad/m` : formatFrequency(frequency);
  return `Wavelength ${formatLength((2 * Math.PI) / wavenumber)}, ${other}`;
});

function stateAs(next: keyof typeof UNITS): void {
  const converted = wave.value[next];
  editor.set({ [key.value]: undefined, [next]: Number.isFinite(converted) ? rounded(converted, 12) : '' });
}
</script>

<template>
  <FoldSection title="Case" :summary="editor.title">
    <TextField path="name" label="Name" placeholder="Untitled case" />
    <NumberField :path="key" :label="key === 'frequency' ? 'Frequency' : 'Wavenumber'" :hint>
      <SelectBox label="Stated in" :options="UNITS" :model-value="key" @update:model-value="stateAs" />
    </NumberField>
    <NumberField path="tolerance" label="Tolerance" unit="relative" />
  </FoldSection>
</template>
