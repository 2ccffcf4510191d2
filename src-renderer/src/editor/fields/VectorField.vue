<script setup lang="ts">
import FieldRow from '../../controls/FieldRow.vue';
import NumberInput from '../../controls/NumberInput.vue';
import SweepButton from '../../studies/SweepButton.vue';
import { useField } from './field';

const props = defineProps<{ path: string; label: string; unit?: string; hint?: string }>();
const { editor, error, blames } = useField(() => props.path);
</script>

<template>
  <FieldRow v-slot="{ noteId }" :label :error :hint :data-path="path">
    <NumberInput
      v-for="(axis, index) in ['x', 'y', 'z']"
      :key="axis"
      :model-value="editor.get(`${path}.${index}`)"
      :label="`${label} ${axis}`"
      :mark="axis"
      :note-id
      :invalid="blames(index)"
      @update:model-value="editor.type(`${path}.${index}`, $event)"
    />
    <span v-if="unit" class="muted small unit">{{ unit }}</span>
    <slot />
    <SweepButton :path />
  </FieldRow>
</template>

<style scoped>
.unit {
  flex: none;
  width: 22px;
  padding-top: 2px;
}
</style>
