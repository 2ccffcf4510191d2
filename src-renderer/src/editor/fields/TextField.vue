<script setup lang="ts">
import FieldRow from '../../controls/FieldRow.vue';
import { useField } from './field';

const props = defineProps<{ path: string; label: string; placeholder?: string }>();
const { editor, value, issue } = useField(() => props.path);

const type = (event: Event) => editor.type(props.path, (event.target as HTMLInputElement).value || undefined);
</script>

<template>
  <FieldRow v-slot="{ noteId }" :label :error="issue?.message" :data-path="path">
    <input
      type="text"
      class="grow"
      :value="value ?? ''"
      :placeholder
      :aria-label="label"
      :aria-describedby="noteId"
      autocomplete="off"
      @input="type"
    />
    <slot />
  </FieldRow>
</template>
