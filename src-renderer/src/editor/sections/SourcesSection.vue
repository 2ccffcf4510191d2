<script setup lang="ts">
import { Plus, Trash2 } from 'lucide-vue-next';
import { computed } from 'vue';
import FoldSection from '../../controls/FoldSection.vue';
import IconButton from '../../controls/IconButton.vue';
import { useChecks } from '../../stores/checks';
import { useEditor } from '../../stores/editor';
import { counted, rounded, sentence } from '../../text/format';
import type { Source } from '../defaults';
import { boxInCaseUnits } from '../extent';
import ChoiceField from '../fields/ChoiceField.vue';
import ComplexField from '../fields/ComplexField.vue';
import VectorField from '../fields/VectorField.vue';

const TYPES = { plane: 'Plane wave', point: 'Point source' };

const editor = useEditor();
const checks = useChecks();
const sources = computed(() => editor.problem.sources);
const error = computed(() => checks.issues.find(({ path }) => path === 'sources')?.message);

function put(index: number, type: Source['type']): void {
  const interior = editor.problem.domain === 'interior';
  const { centre, half } = boxInCaseUnits(interior ? 0 : undefined);
  const reach = interior ? half[0] / 2 : 2 * Math.max(...half);
  const position = [centre[0] - reach, centre[1], centre[2]].map((part) =>
    Math.abs(part) < reach / 100 ? 0 : rounded(part, 2),
  );
  const place = type === 'plane' ? { direction: editor.problem.ground ? [1, 0, -1] : [1, 0, 0] } : { position };
  editor.set({ [`sources.${index}`]: { type, ...place, amplitude: sources.value[index]?.amplitude ?? 1 } });
}
</script>

<template>
  <FoldSection
    title="Sources"
    :summary="sources.length === 1 ? TYPES[sources[0].type] : counted(sources.length, 'source')"
    :faulty="checks.within('sources').length > 0"
    data-path="sources"
  >
    <p v-if="error" class="note error" role="alert">{{ sentence(error) }}</p>
    <p v-else-if="!sources.length" class="muted small">
      None. Sound then comes only from a given velocity or pressure on a body.
    </p>
    <div
      v-for="(source, index) in sources"
      :key="index"
      class="stack source"
      role="group"
      :aria-label="`Source ${index + 1}`"
    >
      <ChoiceField
        :path="`sources.${index}`"
        :label="`Source ${index + 1}`"
        :options="TYPES"
        :model-value="source.type"
        @update:model-value="put(index, $event)"
      >
        <IconButton :icon="Trash2" label="Remove source" @click="editor.set({ [`sources.${index}`]: undefined })" />
      </ChoiceField>
      <VectorField v-if="source.type === 'plane'" :path="`sources.${index}.direction`" label="Direction" />
      <VectorField v-else :path="`sources.${index}.position`" label="Position" :unit="editor.problem.lengthUnit" />
      <ComplexField
        :path="`sources.${index}.amplitude`"
        label="Amplitude"
        :unit="source.type === 'plane' ? 'Pa' : 'Pa·m'"
      />
    </div>
    <div class="row">
      <button class="link" @click="put(sources.length, 'plane')"><Plus />Add plane wave</button>
      <button class="link" @click="put(sources.length, 'point')"><Plus />Add point source</button>
    </div>
  </FoldSection>
</template>

<style scoped>
.source {
  gap: 6px;
}
.source + .source {
  margin-top: 10px;
}
.link:first-child {
  margin-left: -8px;
}
</style>
