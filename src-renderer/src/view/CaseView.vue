<script setup lang="ts">
import { Pause, Play, SlidersHorizontal } from 'lucide-vue-next';
import { computed } from 'vue';
import FieldRow from '../controls/FieldRow.vue';
import IconButton from '../controls/IconButton.vue';
import PopoverButton from '../controls/PopoverButton.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import SelectBox from '../controls/SelectBox.vue';
import { useEditor } from '../stores/editor';
import { useCaseScene } from './case-scene';
import { COLOUR_MAPS, PARTS } from './colours';
import SceneView from './SceneView.vue';
import { MODES, SLICE_FIELDS, SURFACE_FIELDS, useViewSettings } from './settings';
import SliceBar from './SliceBar.vue';

const editor = useEditor();
const settings = useViewSettings();
const { model, mode, solved, busy } = useCaseScene();

const interior = computed(() => editor.problem.domain === 'interior');
const partKey = computed(() => (mode.value === 'slice' ? 'slicePart' : 'surfacePart'));
const changesInTime = computed(
  () => mode.value !== 'lobe' && !['magnitude', 'level'].includes(settings[partKey.value]),
);
const playing = computed(() => settings.playing && solved.value && changesInTime.value);

function togglePlaying(): void {
  settings.playing = !playing.value;
  if (!changesInTime.value) settings[partKey.value] = 'real';
}
</script>

<template>
  <section class="panel column" aria-label="View">
    <div class="row bar">
      <SegmentedControl
        label="Show"
        :options="MODES"
        :model-value="mode"
        :disabled="!solved ? ['slice', 'lobe'] : interior ? ['lobe'] : []"
        @update:model-value="settings.mode = $event"
      />
      <span v-if="!solved" class="grow clip muted">The shape as edited. Solve to see the field.</span>
      <span v-else-if="mode === 'lobe'" class="grow clip muted">Radius and colour give the level, over 40 dB.</span>
      <template v-else>
        <SelectBox v-if="mode === 'slice'" v-model="settings.sliceField" label="Field" :options="SLICE_FIELDS" />
        <SelectBox v-else v-model="settings.surfaceField" label="Field" :options="SURFACE_FIELDS" />
        <SelectBox v-model="settings[partKey]" label="Part" :options="PARTS" />
        <IconButton
          :icon="playing ? Pause : Play"
          label="Animate in time"
          :aria-pressed="playing"
          @click="togglePlaying"
        />
        <span class="grow" />
      </template>
      <PopoverButton label="Display options" :width="290">
        <template #button><SlidersHorizontal /></template>
        <FieldRow label="Colour map"
          ><SelectBox v-model="settings.colourMap" class="grow" label="Colour map" :options="COLOUR_MAPS"
        /></FieldRow>
        <label class="row"><input v-model="settings.showGrid" type="checkbox" />Panels and rings of the solve</label>
        <label class="row"><input v-model="settings.showSources" type="checkbox" />Sources and field points</label>
        <label class="row"
          ><input v-model="settings.cutOpen" type="checkbox" />Cut open cavities and fluid bodies</label
        >
      </PopoverButton>
    </div>
    <SliceBar v-if="mode === 'slice'" v-model:axis="settings.sliceAxis" v-model:offset="settings.sliceOffset" :model>
      <label v-if="!interior" class="row muted"
        >Width <input v-model.number="settings.sliceWidth" class="width" type="range" min="1.5" max="8" step="0.5"
      /></label>
    </SliceBar>
    <SceneView :model :name="editor.title" :playing :busy />
  </section>
</template>

<style scoped>
.bar {
  gap: 8px;
  padding-inline: 10px;
}
.width {
  width: 90px;
}
</style>
