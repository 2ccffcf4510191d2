<script setup lang="ts">
import FieldRow from '../controls/FieldRow.vue';
import { useTypedText } from '../controls/typed-text';
import { useSweep } from './sweep';
import { readList, writeList, type ValueKind } from './value-list';

const HINTS: Record<ValueKind, string> = {
  number: 'Parted by blanks, semicolons or lines.',
  vector: 'One a line, as x y z.',
  other: 'One a line, as in a case file.',
};

const props = defineProps<{ path: string; values: unknown[]; kind: ValueKind; unit: string }>();
const sweep = useSweep();

const write = (values: unknown[]) => writeList(values, props.kind);
const read = (typed: string) => readList(typed, props.kind);
const text = useTypedText(() => props.values, write, read);
</script>

<template>
  <FieldRow v-slot="{ noteId }" label="Values" :hint="`${unit && `In ${unit}. `}${HINTS[kind]}`">
    <textarea
      v-model="text"
      aria-label="Values"
      :aria-describedby="noteId"
      :aria-invalid="sweep.faultyKey === path"
      :class="{ code: kind === 'other' }"
      spellcheck="false"
      @input="sweep.set(path, read(text), 'values')"
      @blur="text = write(values)"
    />
  </FieldRow>
</template>

<style scoped>
textarea {
  min-height: 48px;
  max-height: 9lh;
  resize: none;
  field-sizing: content;
}
</style>
