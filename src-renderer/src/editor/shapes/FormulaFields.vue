<script setup lang="ts">
import { useEditor } from '../../stores/editor';
import ChoiceField from '../fields/ChoiceField.vue';
import NumberField from '../fields/NumberField.vue';
import type { PartProps } from '../fields/bound';

defineProps<PartProps>();
const editor = useEditor();

const TOPOLOGIES = { sphere: 'Like a sphere: t from 0 to π', torus: 'Like a torus: t from 0 to 2π' };
</script>

<template>
  <ChoiceField
    :path="`${path}.topology`"
    label="Topology"
    :options="TOPOLOGIES"
    :model-value="editor.get(`${path}.topology`) as 'sphere'"
    @update:model-value="editor.set({ [`${path}.topology`]: $event })"
  />
  <NumberField
    v-for="axis in ['x', 'y', 'z']"
    :key="axis"
    class="formula"
    :path="`${path}.${axis}`"
    :label="axis"
    :unit
    formula
    :hint="axis === 'z' ? 'In t and theta (0 to 2π), with + − * / ^, pi, sin, cos, exp, sqrt and the like.' : undefined"
  />
</template>

<style scoped>
.formula {
  --label-width: 26px;
}
</style>
