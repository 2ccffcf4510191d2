<script setup lang="ts">
import { useEditor } from '../../stores/editor';
import { MEDIA, isGas, type Body } from '../defaults';
import ChoiceField from '../fields/ChoiceField.vue';
import ComplexField from '../fields/ComplexField.vue';
import FluidFields from '../fields/FluidFields.vue';
import ImpedanceFields from './ImpedanceFields.vue';

type Boundary = Body['boundary'];

const LABELS: Record<Boundary['type'], string> = {
  hard: 'Hard (rigid)',
  soft: 'Soft (pressure release)',
  impedance: 'Impedance',
  fluid: 'Fluid',
  velocity: 'Given normal velocity',
  pressure: 'Given pressure',
};
const FORMULAS = 'Numbers, or formulas in x y z (m) and nx ny nz.';

const props = defineProps<{ path: string; boundary: Boundary }>();
const editor = useEditor();

function choose(type: Boundary['type']): void {
  const values = {
    hard: {},
    soft: {},
    impedance: { relativeImpedance: 2 },
    fluid: { ...(isGas(editor.problem.medium) ? MEDIA['Fresh water'] : MEDIA.Air), attenuation: 0 },
    velocity: { value: 0.001 },
    pressure: { value: 1 },
  };
  editor.set({ [props.path]: { type, ...values[type] } });
}
</script>

<template>
  <ChoiceField :path label="Boundary" :options="LABELS" :model-value="boundary.type" @update:model-value="choose" />
  <ComplexField
    v-if="boundary.type === 'velocity'"
    :path="`${path}.value`"
    label="Velocity"
    unit="m/s"
    formula
    :hint="`Outward. ${FORMULAS}`"
  />
  <ComplexField
    v-else-if="boundary.type === 'pressure'"
    :path="`${path}.value`"
    label="Pressure"
    unit="Pa"
    formula
    :hint="FORMULAS"
  />
  <ImpedanceFields v-else-if="boundary.type === 'impedance'" :path :boundary :formula-hint="FORMULAS" />
  <FluidFields v-else-if="boundary.type === 'fluid'" :path />
</template>
