<script setup lang="ts">
import { computed } from 'vue';
import { bodySummary } from '../../../src-core/presentation/shapes';
import FieldRow from '../controls/FieldRow.vue';
import FoldSection from '../controls/FoldSection.vue';
import NumberInput from '../controls/NumberInput.vue';
import RunPanel from '../controls/RunPanel.vue';
import SelectBox from '../controls/SelectBox.vue';
import { bodyName, mediumName } from '../editor/defaults';
import FactList from '../result/FactList.vue';
import { useEditor } from '../stores/editor';
import { useShell } from '../stores/shell';
import { formatError, formatNumber } from '../text/format';
import { WALLS, useSearch } from './search';

const ENDS = { from: 'From', to: 'To' };

const editor = useEditor();
const shell = useShell();
const search = useSearch();

const facts = computed(() => {
  const { bodies, medium, tolerance } = search.cavity;
  return [
    ...bodies.map((body, index) => ({
      label: bodyName(body, index),
      value: bodySummary(body),
    })),
    { label: 'Medium', value: `${mediumName(medium)}, ${formatNumber(medium.soundSpeed, 6)} m/s` },
    { label: 'Tolerance', value: formatError(tolerance) },
  ];
});
</script>

<template>
  <RunPanel
    aria-label="Search"
    action="Find resonances"
    :valid="search.valid"
    :working="!!search.pending"
    @start="search.start"
    @cancel="search.cancel"
  >
    <FoldSection title="Cavity">
      <p class="muted small">
        The medium fills the first body of “{{ editor.title }}”.
        <template v-if="editor.problem.bodies.length > search.cavity.bodies.length"
          >The bodies around it play no part.</template
        >
      </p>
      <FactList :facts />
      <FieldRow v-slot="{ noteId }" label="Walls" :error="search.errors.walls">
        <SelectBox v-model="search.walls" class="grow" label="Walls" :options="WALLS" :aria-describedby="noteId" />
      </FieldRow>
      <button class="link" @click="shell.page = 'case'">Edit the case</button>
    </FoldSection>
    <FoldSection title="Band">
      <FieldRow v-for="(label, end) in ENDS" :key="end" v-slot="{ noteId }" :label :error="search.errors[end]">
        <NumberInput
          v-model="search.typed[end]"
          :label
          unit="Hz"
          :placeholder="String(end === 'to' ? search.suggestedEnd || '' : 0)"
          :note-id
          :invalid="!!search.errors[end]"
        />
      </FieldRow>
      <p class="muted small">
        Left blank, the band holds the first few. Their number grows as the cube of the frequency.
      </p>
    </FoldSection>
  </RunPanel>
</template>

<style scoped>
.link {
  align-self: end;
}
</style>
