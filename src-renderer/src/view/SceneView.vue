<!-- A 3D view of any scene model: camera, colour bar, values under the cursor, and its picture as a file. -->
<script setup lang="ts">
import { Camera, MonitorOff, Scan } from 'lucide-vue-next';
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import EmptyState from '../controls/EmptyState.vue';
import IconButton from '../controls/IconButton.vue';
import { useShell } from '../stores/shell';
import { fileStem, formatNumber } from '../text/format';
import { unitOf } from './colours';
import CursorReading from './CursorReading.vue';
import type { SceneModel } from './model';
import { ALONG, HOME } from './orbit';
import { describeScale } from './overlay';
import { useViewSettings } from './settings';
import { steering } from './steering';
import { useStage } from './use-stage';

/** `busy`: the model is about to be replaced by one that is being computed. */
const props = defineProps<{ model: SceneModel; name: string; playing?: boolean; busy?: boolean }>();
const shell = useShell();
const settings = useViewSettings();

const { orbit, view, unavailable, onScreen, drawn, picture, read } = useStage(
  useTemplateRef('canvas'),
  useTemplateRef('overlay'),
  () => props.model,
  () => props.playing,
);

const cursor = shallowRef<[number, number] | null>(null);
const reading = computed(() => (cursor.value && drawn.value === props.model ? read(...cursor.value) : undefined));
const listeners = steering(
  orbit,
  () => view.value.metresPerPixel / props.model.bounds.radius,
  (pixel) => (cursor.value = pixel),
);

const description = computed(() => {
  const { scale } = props.model;
  const colours = scale
    ? `${describeScale(scale)}, from ${formatNumber(scale.low)} to ${formatNumber(scale.high)} ${unitOf(scale)}`
    : 'Shape only';
  return `3D view. ${colours}. Arrow keys turn it, plus and minus zoom.`;
});

async function savePicture(): Promise<void> {
  const bytes = await picture();
  if (bytes) await shell.saveBytes(`${fileStem(props.name)}.png`, bytes);
}
watch(
  () => settings.pictureRequests,
  () => onScreen.value && savePicture(),
);
</script>

<template>
  <div class="scene">
    <EmptyState v-if="unavailable" :icon="MonitorOff" title="No 3D view on this machine">
      It needs WebGL, which is switched off or missing. Solving, charts and results work without it.
    </EmptyState>
    <template v-else>
      <canvas ref="canvas" aria-hidden="true" inert />
      <canvas
        ref="overlay"
        class="overlay"
        role="img"
        tabindex="0"
        :aria-label="description"
        :aria-busy="busy || drawn !== model"
        v-on="listeners"
      />
      <div class="row tools floating" role="group" aria-label="Camera">
        <IconButton :icon="Scan" label="Reset the view" @click="orbit = HOME" />
        <button
          v-for="(angles, axis) in ALONG"
          :key="axis"
          class="quiet"
          :aria-label="`Look along ${axis}`"
          :title="`Look along ${axis}`"
          @click="orbit = { ...orbit, ...angles }"
        >
          {{ axis }}
        </button>
        <IconButton :icon="Camera" label="Save picture as PNG" @click="savePicture" />
      </div>
      <p v-if="busy" class="badge working">Computing…</p>
      <CursorReading v-if="reading && cursor" :reading :model :cursor :view />
    </template>
  </div>
</template>

<style scoped>
.scene {
  position: relative;
  display: flex;
  flex: 1;
  min-height: 0;
  overflow: hidden;
  background: var(--ground);
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
.overlay {
  outline-offset: -2px;
  touch-action: none;
  cursor: crosshair;
}
.overlay:active {
  cursor: grabbing;
}
.tools {
  position: absolute;
  top: 10px;
  left: 10px;
  gap: 0;
  padding: 1px;
  border-radius: 8px;
  box-shadow: none;
}
.tools button {
  width: 26px;
  height: 26px;
  padding: 0;
}
.working {
  position: absolute;
  top: 14px;
  left: 50%;
  translate: -50%;
}
</style>
