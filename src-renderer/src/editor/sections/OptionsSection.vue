<script setup lang="ts">
import { computed } from 'vue';
import FoldSection from '../../controls/FoldSection.vue';
import { useChecks } from '../../stores/checks';
import { useEditor } from '../../stores/editor';
import { LENGTH_UNITS } from '../defaults';
import ChoiceField from '../fields/ChoiceField.vue';
import NumberField from '../fields/NumberField.vue';
import TextField from '../fields/TextField.vue';

const GRIDS = { automatic: 'Chosen to meet the tolerance', fixed: 'Fixed' };

const editor = useEditor();
const checks = useChecks();
const grid = computed({
  get: () => (editor.problem.resolution ? 'fixed' : 'automatic'),
  set: (choice) => editor.set({ resolution: choice === 'fixed' ? { panels: 4, ringPoints: 32 } : undefined }),
});
</script>

<template>
  <FoldSection
    title="Units and resolution"
    :summary="`${editor.problem.lengthUnit}, ${grid}`"
    :faulty="checks.within('resolution').length > 0"
    folded
  >
    <ChoiceField
      path="lengthUnit"
      label="Lengths in"
      :options="LENGTH_UNITS"
      hint="Of shapes, positions and points. The numbers stay as typed."
      :model-value="editor.problem.lengthUnit"
      @update:model-value="editor.set({ lengthUnit: $event })"
    />
    <ChoiceField v-model="grid" path="resolution" label="Resolution" :options="GRIDS" />
    <template v-if="grid === 'fixed'">
      <NumberField path="resolution.panels" label="Panels" unit="of 16 rings" />
      <NumberField path="resolution.ringPoints" label="Ring points" unit="on each ring" />
    </template>
    <TextField path="description" label="Description" />
  </FoldSection>
</template>
