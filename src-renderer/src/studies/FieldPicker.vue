<script setup lang="ts">
import { computed, ref } from 'vue';
import { withUnit } from '../../../src-core/presentation/numbers';
import { valueText } from '../../../src-core/presentation/sweep';
import ModalDialog from '../controls/ModalDialog.vue';
import { typesetSigns } from '../text/format';
import type { SweepField } from './fields';
import { useSweep } from './sweep';

const props = defineProps<{ within: string }>();
const sweep = useSweep();
const search = ref('');

const found = computed(() => {
  const words = search.value.toLowerCase().split(/\s+/);
  return sweep
    .fieldsWithin(props.within)
    .filter(({ label, key, group }) => words.every((word) => `${label} ${key} ${group}`.toLowerCase().includes(word)));
});
const groups = computed(() => [...new Set(found.value.map(({ group }) => group))]);
/** Without the words that its group's heading has. */
const shortLabel = ({ label }: SweepField) =>
  label.replace(/^(?:(?:Body|Source) \d+|Medium) (.)/, (_, first: string) => first.toUpperCase());
const current = ({ value, unit }: SweepField) => withUnit(typesetSigns(valueText(value, 5)), unit);
</script>

<template>
  <ModalDialog title="Choose a field to sweep" @close="sweep.picking = null">
    <div class="stack">
      <input
        v-model="search"
        type="search"
        aria-label="Search fields"
        placeholder="Search fields"
        autofocus
        @keydown.enter.prevent="found.length && sweep.add(found[0])"
      />
      <section v-for="group in groups" :key="group" class="stack" :aria-label="group">
        <h3 class="muted">{{ group }}</h3>
        <div class="fields">
          <button
            v-for="field in found.filter((other) => other.group === group)"
            :key="field.key"
            :class="{ leads: Array.isArray(field.value) }"
            :title="field.key"
            :aria-label="field.label"
            :disabled="sweep.keys.includes(field.key)"
            @click="sweep.add(field)"
          >
            <span class="clip name">{{ shortLabel(field) }}</span>
            <span class="clip muted small">{{ sweep.keys.includes(field.key) ? 'Swept' : current(field) }}</span>
          </button>
        </div>
      </section>
      <p v-if="!found.length" class="muted">The case has no such field.</p>
    </div>
  </ModalDialog>
</template>

<style scoped>
section {
  gap: 5px;
  margin-top: 6px;
}
.fields {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 5px;
}
.fields button {
  justify-content: space-between;
  min-width: 0;
  border-color: var(--line);
}
/* A vector and its three parts share a line. */
.leads {
  grid-column: 1;
}
.name {
  flex: none;
  max-width: 80%;
}
.small {
  font-weight: 400;
}
</style>
