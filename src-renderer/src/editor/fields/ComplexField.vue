<!-- A number or [re, im]. With `formula`, either part may be a formula, and each gets a line. -->
<script setup lang="ts">
import { computed } from 'vue';
import FieldRow from '../../controls/FieldRow.vue';
import NumberInput from '../../controls/NumberInput.vue';
import SweepButton from '../../studies/SweepButton.vue';
import { useField } from './field';

const props = defineProps<{ path: string; label: string; unit?: string; hint?: string; formula?: boolean }>();
const { editor, value, error, blames } = useField(
  () => props.path,
  () => props.formula,
);

const PARTS = [
  { mark: 're', name: 'real part' },
  { mark: 'im', name: 'imaginary part' },
];
const parts = computed<unknown[]>(() => (Array.isArray(value.value) ? value.value : [value.value, 0]));

function type(index: number, part: unknown): void {
  const next = parts.value.with(index, part);
  editor.type(props.path, next[1] === 0 ? next[0] : next);
}
</script>

<template>
  <FieldRow v-slot="{ noteId }" :label :error :hint :data-path="path">
    <div class="grow parts" :class="{ lines: formula }">
      <NumberInput
        v-for="({ mark, name }, index) in PARTS"
        :key="mark"
        :model-value="parts[index]"
        :label="`${label}, ${name}`"
        :mark
        :unit
        :formula
        :note-id
        :invalid="blames(index) && (index === 0 || Array.isArray(value))"
        @update:model-value="type(index, $event)"
      />
    </div>
    <SweepButton :path />
  </FieldRow>
</template>

<style scoped>
.parts {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 4px;
}
.lines {
  grid-template-columns: minmax(0, 1fr);
}
</style>
