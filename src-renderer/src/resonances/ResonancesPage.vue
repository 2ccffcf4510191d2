<script setup lang="ts">
import { Pause, Play } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import { TITLES } from '../../../src-core/presentation/charts/chart';
import { spectrumChart } from '../../../src-core/presentation/charts/outputs';
import ChartTile from '../charts/ChartTile.vue';
import IconButton from '../controls/IconButton.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import WorkBench from '../controls/WorkBench.vue';
import { useEditor } from '../stores/editor';
import { formatFrequency } from '../text/format';
import SceneView from '../view/SceneView.vue';
import SliceBar from '../view/SliceBar.vue';
import { MODE_VIEWS, useModeScene } from './mode-scene';
import ModeList from './ModeList.vue';
import { useSearch } from './search';
import SearchPanel from './SearchPanel.vue';

const editor = useEditor();
const search = useSearch();
const { view, model, sliced, busy } = useModeScene();
const playing = ref(false);

const mode = computed(() => search.current?.result.modes[search.chosen.mode]);
const shapes = computed(() =>
  (search.current?.shapeIds[search.chosen.mode] ?? []).map((_, index) => {
    const order = mode.value?.azimuthalOrders?.[index];
    return order === undefined ? `Shape ${index + 1}` : `m = ${order}${order ? ', one of a pair' : ''}`;
  }),
);

const spectrum = computed(() => (search.current ? spectrumChart(search.current.result, search.chosen.mode) : null));
</script>

<template>
  <WorkBench>
    <SearchPanel />
    <section class="panel column" aria-label="View">
      <div v-if="mode" class="row bar">
        <SegmentedControl v-model="view.mode" label="Show" :options="MODE_VIEWS" />
        <select v-if="shapes.length > 1" v-model="search.chosen.shape" aria-label="Mode shape">
          <option v-for="(shape, index) in shapes" :key="index" :value="index">{{ shape }}</option>
        </select>
        <IconButton
          :icon="playing ? Pause : Play"
          label="Animate in time"
          :aria-pressed="playing"
          @click="playing = !playing"
        />
        <h2 class="grow clip">Mode at {{ formatFrequency(mode.frequency) }}</h2>
      </div>
      <div v-else class="row bar muted">The cavity. Find its resonances to see their shapes.</div>
      <SliceBar v-if="sliced" v-model:axis="view.axis" v-model:offset="view.offset" :model />
      <SceneView :model :name="`${editor.title} mode ${search.chosen.mode + 1}`" :playing="playing && !!mode" :busy />
    </section>
    <ChartTile
      :title="TITLES.spectrum"
      :caption="editor.title"
      :chart="spectrum"
      empty="Each resonance, as high as its number of shapes."
    />
    <ModeList />
  </WorkBench>
</template>

<style scoped>
.bar {
  gap: 8px;
  padding-left: 10px;
}
h2 {
  text-align: right;
}
</style>
