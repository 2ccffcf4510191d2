<script setup lang="ts">
import FieldRow from '../../controls/FieldRow.vue';
import NumberInput from '../../controls/NumberInput.vue';
import SweepButton from '../../studies/SweepButton.vue';
import { useField } from './field';

const props = defineProps<{
  path: string;
  label: string;
  unit?: string;
  hint?: string;
  formula?: boolean;
  /** Left blank, the key is taken out of the case. */
  optional?: boolean;
}>();
const { editor, value, error } = useField(
  () => props.path,
  () => props.formula,
);
</script>

<template>
  <FieldRow v-slot="{ noteId }" :label :error :hint :data-path="path">
    <NumberInput
      :model-value="value"
      :label
      :unit
      :formula
      :placeholder="optional ? 'Automatic' : undefined"
      :note-id
      :invalid="!!error"
      @update:model-value="editor.type(path, optional && $event === '' ? undefined : $event)"
    />
    <slot />
    <SweepButton :path />
  </FieldRow>
</template>
