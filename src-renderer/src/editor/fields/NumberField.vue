<script setup lang="ts">
import FieldRow from '../../controls/FieldRow.vue';
import NumberInput from '../../controls/NumberInput.vue';
import { useField } from './field';

const props = defineProps<{ path: string; label: string; unit?: string; hint?: string; formula?: boolean }>();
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
      :note-id
      :invalid="!!error"
      @update:model-value="editor.type(path, $event)"
    />
    <slot />
  </FieldRow>
</template>
