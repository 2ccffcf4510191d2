<!-- A list as lines of numbers, typed or pasted from a spreadsheet. A line that cannot be read is kept as text. -->
<script setup lang="ts">
import { computed } from 'vue';
import FieldRow from '../../controls/FieldRow.vue';
import { useTypedText } from '../../controls/typed-text';
import { editText, parseRow } from '../../text/parse';
import { useField } from './field';

const props = defineProps<{
  path: string;
  label: string;
  /** What a line holds, such as "x y z in m". */
  columns: string;
  /** A line such as the list takes; every line must have as many numbers. */
  placeholder: string;
  /** For lists whose items are not plain rows of numbers. */
  items?: { fromRow(row: number[]): unknown; toRow(item: unknown): unknown[] };
}>();
const { editor, value, issue } = useField(() => props.path);

const count = computed(() => props.placeholder.split(/ +/).length);
const list = computed(() => (Array.isArray(value.value) ? (value.value as unknown[]) : []));
const writeLine = (item: unknown) =>
  typeof item === 'string' ? item : (props.items?.toRow(item) ?? (item as unknown[])).map(editText).join('  ');
const read = (text: string) =>
  text
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => parseRow(line, count.value))
    .map((row) => (typeof row === 'string' || !props.items ? row : props.items.fromRow(row)));
const text = useTypedText(
  () => list.value,
  (items) => items.map(writeLine).join('\n'),
  read,
);

const error = computed(() => {
  if (!issue.value) return undefined;
  const index = parseInt(issue.value.path.slice(props.path.length + 1));
  if (Number.isNaN(index)) return issue.value.message;
  const lineNumbers = text.value.split('\n').flatMap((line, at) => (line.trim() ? [at + 1] : []));
  const message =
    typeof list.value[index] === 'string' ? `write ${count.value} numbers: ${props.columns}.` : issue.value.message;
  return `Line ${lineNumbers[index] ?? index + 1}: ${message}`;
});

function type(event: Event): void {
  text.value = (event.target as HTMLTextAreaElement).value;
  editor.type(props.path, read(text.value));
}
</script>

<template>
  <FieldRow v-slot="{ noteId }" :label :error :hint="`One a line: ${columns}`" wide :data-path="path">
    <textarea
      class="code"
      :value="text"
      :rows="Math.min(6, Math.max(2, list.length + 1))"
      wrap="off"
      spellcheck="false"
      :placeholder
      :aria-label="label"
      :aria-invalid="!!error"
      :aria-describedby="noteId"
      @input="type"
    />
  </FieldRow>
</template>
