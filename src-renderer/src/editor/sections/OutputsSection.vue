<script setup lang="ts">
import { computed } from 'vue';
import { CUT_PLANES, cutDirection, type CutPlane } from '../../../../src-core/presentation/charts/directivity';
import FoldSection from '../../controls/FoldSection.vue';
import { useChecks } from '../../stores/checks';
import { useEditor } from '../../stores/editor';
import { counted } from '../../text/format';
import RowsField from '../fields/RowsField.vue';
import SwitchField from '../fields/SwitchField.vue';

const CIRCLE_STEP_DEGREES = 15;

const editor = useEditor();
const checks = useChecks();
const outputs = computed(() => editor.problem.outputs);

function addCircle(plane: CutPlane): void {
  const circle = Array.from({ length: 360 / CIRCLE_STEP_DEGREES }, (_, step) =>
    cutDirection(plane, step * CIRCLE_STEP_DEGREES).map((part) => Number(part.toFixed(8)) || 0),
  );
  const inFluid = circle.filter((direction) => !editor.problem.ground || direction[2] >= 0);
  editor.set({ 'outputs.farField.directions': [...outputs.value.farField.directions, ...inFluid] });
}
</script>

<template>
  <FoldSection
    title="Outputs"
    :summary="`${counted(outputs.farField.directions.length, 'direction')}, ${counted(outputs.points.length, 'point')}`"
    :faulty="checks.within('outputs').length > 0"
    data-path="outputs"
  >
    <RowsField
      path="outputs.farField.directions"
      label="Far-field directions"
      columns="x y z, of any length"
      placeholder="0  0  1"
    />
    <p class="row muted small">
      Add a circle in steps of {{ CIRCLE_STEP_DEGREES }}°:
      <button
        v-for="(_, plane) in CUT_PLANES"
        :key="plane"
        class="link"
        :aria-label="`Add a circle of directions in the ${plane} plane`"
        @click="addCircle(plane)"
      >
        {{ plane }}
      </button>
    </p>
    <RowsField
      path="outputs.points"
      label="Field points"
      :columns="`x y z in ${editor.problem.lengthUnit}`"
      placeholder="2  0  0"
    />
    <SwitchField path="outputs.velocity" label="Particle velocity at the points" />
    <SwitchField path="outputs.surface" label="Surface values in the result, for exports" />
  </FoldSection>
</template>
