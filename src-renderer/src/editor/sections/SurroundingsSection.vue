<script setup lang="ts">
import { computed } from 'vue';
import FoldSection from '../../controls/FoldSection.vue';
import { useChecks } from '../../stores/checks';
import { useEditor } from '../../stores/editor';
import { mediumName } from '../defaults';
import ChoiceField from '../fields/ChoiceField.vue';
import FluidFields from '../fields/FluidFields.vue';

const DOMAINS = { exterior: 'Around the bodies', interior: 'Inside the first body' };
const GROUNDS = { none: 'None', hard: 'Hard plane at z = 0', soft: 'Soft plane at z = 0' };

const editor = useEditor();
const checks = useChecks();
const faulty = computed(() => ['medium', 'domain', 'ground'].some((path) => checks.within(path).length));
</script>

<template>
  <FoldSection title="Medium" :summary="mediumName(editor.problem.medium)" :faulty data-path="medium">
    <FluidFields path="medium" />
    <ChoiceField
      path="domain"
      label="Domain"
      :options="DOMAINS"
      :model-value="editor.problem.domain"
      @update:model-value="editor.set({ domain: $event })"
    />
    <ChoiceField
      path="ground"
      label="Ground"
      :options="GROUNDS"
      :model-value="editor.problem.ground ?? 'none'"
      @update:model-value="editor.set({ ground: $event === 'none' ? undefined : $event })"
    />
  </FoldSection>
</template>
