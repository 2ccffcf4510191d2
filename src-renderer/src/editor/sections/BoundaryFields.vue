<script setup lang="ts">
import { computed } from 'vue';
import { BOUNDARIES, type BoundaryType } from '../../../../src-core/presentation/boundaries';
import { useEditor } from '../../stores/editor';
import { BOUNDARY_EDITORS } from '../boundary-editors';
import ChoiceField from '../fields/ChoiceField.vue';

const TYPES = Object.keys(BOUNDARY_EDITORS) as BoundaryType[];
const NAMES = Object.fromEntries(TYPES.map((type) => [type, BOUNDARIES[type].name]));

const props = defineProps<{ path: string; type: BoundaryType }>();
const editor = useEditor();

const fields = computed(() => BOUNDARY_EDITORS[props.type]?.fields);

function choose(type: BoundaryType): void {
  editor.set({ [props.path]: { type, ...BOUNDARY_EDITORS[type].start(editor.problem) } });
}
</script>

<template>
  <ChoiceField
    :path
    label="Boundary"
    :options="NAMES"
    :model-value="type"
    @update:model-value="choose($event as BoundaryType)"
  />
  <component :is="fields" v-if="fields" :path :unit="editor.problem.lengthUnit" />
</template>
