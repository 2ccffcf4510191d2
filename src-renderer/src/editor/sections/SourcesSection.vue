<script setup lang="ts">
import { Plus, Trash2 } from 'lucide-vue-next';
import { computed } from 'vue';
import { SOURCES, type SourceType } from '../../../../src-core/presentation/sources';
import FoldSection from '../../controls/FoldSection.vue';
import IconButton from '../../controls/IconButton.vue';
import { useChecks } from '../../stores/checks';
import { useEditor } from '../../stores/editor';
import { counted, sentence } from '../../text/format';
import ChoiceField from '../fields/ChoiceField.vue';
import ComplexField from '../fields/ComplexField.vue';
import { SOURCE_EDITORS } from '../source-editors';

const TYPES = Object.keys(SOURCE_EDITORS) as SourceType[];
const NAMES = Object.fromEntries(TYPES.map((type) => [type, SOURCES[type].name])) as Record<SourceType, string>;

const editor = useEditor();
const checks = useChecks();
const sources = computed(() => editor.problem.sources);
const error = computed(() => checks.issues.find(({ path }) => path === 'sources')?.message);

function put(index: number, type: SourceType): void {
  const amplitude = sources.value[index]?.amplitude ?? 1;
  editor.set({ [`sources.${index}`]: { type, ...SOURCE_EDITORS[type].start(editor.problem), amplitude } });
}
</script>

<template>
  <FoldSection
    title="Sources"
    :summary="sources.length === 1 ? NAMES[sources[0].type] : counted(sources.length, 'source')"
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
        :options="NAMES"
        :model-value="source.type"
        @update:model-value="put(index, $event)"
      >
        <IconButton :icon="Trash2" label="Remove source" @click="editor.set({ [`sources.${index}`]: undefined })" />
      </ChoiceField>
      <component
        :is="SOURCE_EDITORS[source.type]?.fields"
        :path="`sources.${index}`"
        :unit="editor.problem.lengthUnit"
      />
      <ComplexField
        :path="`sources.${index}.amplitude`"
        label="Amplitude"
        :unit="SOURCES[source.type]?.amplitudeUnit"
      />
    </div>
    <div class="row">
      <button v-for="type in TYPES" :key="type" class="link" @click="put(sources.length, type)">
        <Plus />Add {{ NAMES[type].toLowerCase() }}
      </button>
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
