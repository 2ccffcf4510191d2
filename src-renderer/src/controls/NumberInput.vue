<!-- Gives a number, or the text itself where it is none. -->
<script setup lang="ts">
import { editText, mayBeThousands, parseFormula, parseNumber } from '../text/parse';
import { useShell } from '../stores/shell';
import { useTypedText } from './typed-text';

const props = defineProps<{
  modelValue: unknown;
  label: string;
  /** A short mark inside the box, before the number. */
  mark?: string;
  unit?: string;
  formula?: boolean;
  invalid?: boolean;
  noteId?: string;
  placeholder?: string;
}>();
const emit = defineEmits<{ 'update:modelValue': [value: number | string] }>();

const shell = useShell();
const read = (text: string) => (props.formula ? parseFormula(text) : parseNumber(text));
const text = useTypedText(() => props.modelValue, editText, read);

function type(event: Event): void {
  text.value = (event.target as HTMLInputElement).value;
  emit('update:modelValue', read(text.value));
}

function settle(): void {
  const understood = editText(read(text.value));
  if (mayBeThousands(text.value))
    shell.tell({ tone: 'plain', message: `“${text.value}” was read as ${understood}: a comma is a decimal mark.` });
  text.value = understood;
}
</script>

<template>
  <label class="box" :class="{ invalid }">
    <span v-if="mark" class="muted small" aria-hidden="true">{{ mark }}</span>
    <component
      :is="formula ? 'textarea' : 'input'"
      :rows="formula ? 1 : undefined"
      :value="text"
      :class="{ code: formula && typeof modelValue === 'string' }"
      :aria-label="label"
      :aria-invalid="invalid"
      :aria-describedby="noteId"
      :placeholder="placeholder"
      :title="!formula && text.length > 7 ? text : undefined"
      autocomplete="off"
      spellcheck="false"
      @input="type"
      @blur="settle"
      @keydown.enter.exact.prevent="settle"
    />
    <span v-if="unit" class="muted small">{{ unit }}</span>
  </label>
</template>

<style scoped>
.box {
  display: flex;
  flex: 1;
  align-items: baseline;
  gap: 4px;
  min-width: 0;
  min-height: 28px;
  padding: 0 6px;
  border: 1px solid var(--edge);
  border-radius: 6px;
  background: var(--field);
  white-space: nowrap;
  cursor: text;
}
.box:focus-within {
  outline: 2px solid var(--accent);
  outline-offset: -1px;
}
.box.invalid {
  border-color: var(--bad);
  outline-color: var(--bad);
}
input,
textarea {
  width: 100%;
  min-width: 0;
  padding: 4px 0;
  line-height: 18px;
  border: 0;
  outline: 0;
  background: none;
  text-overflow: ellipsis;
}
textarea {
  max-height: 10lh;
  border-radius: 0;
  resize: none;
  field-sizing: content;
}
</style>
