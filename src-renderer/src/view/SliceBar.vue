<!-- The plane of a slice and its place, from −1 to 1 across the scene. -->
<script setup lang="ts">
import { computed } from 'vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import { formatLength } from '../text/format';
import type { SceneModel } from './model';

const PLANES = { x: 'yz', y: 'xz', z: 'xy' };

const props = defineProps<{ model: SceneModel }>();
const axis = defineModel<keyof typeof PLANES>('axis', { required: true });
const offset = defineModel<number>('offset', { required: true });

const place = computed(() => {
  const at = props.model.cut?.at ?? 0;
  return Math.abs(at) < 1e-4 * props.model.bounds.radius ? '0' : formatLength(at);
});
</script>

<template>
  <div class="row bar">
    <SegmentedControl v-model="axis" label="Plane of the slice" :options="PLANES" />
    <input
      v-model.number="offset"
      class="grow"
      type="range"
      min="-1"
      max="1"
      step="0.02"
      aria-label="Position of the slice"
      :aria-valuetext="place"
    />
    <span class="place">{{ axis }} = {{ place }}</span>
    <slot />
  </div>
</template>

<style scoped>
.bar {
  gap: 8px;
  padding-inline: 10px;
}
.place {
  width: 96px;
  white-space: nowrap;
}
</style>
