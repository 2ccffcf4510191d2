<script setup lang="ts">
import { computed } from 'vue';
import { normalize } from '../../../src-core/geometry/vector';
import { formatComplex, formatNumber, formatVector } from '../text/format';
import { partOf } from './colours';
import type { Reading, SceneModel } from './model';
import type { Projection } from './orbit';

const props = defineProps<{ reading: Reading; model: SceneModel; cursor: [number, number]; view: Projection }>();

const lines = computed(() => {
  const { point, value } = props.reading;
  const { scale, directional, unitless } = props.model;
  const place = directional
    ? `Direction ${formatVector(normalize(point).map((part) => Number(part.toFixed(2))))}`
    : formatVector(point) + (unitless ? '' : ' m');
  if (!value || !scale) return [place];
  const [re, im] = value;
  const { unit, levelUnit, reference } = scale.quantity;
  const level = `${formatNumber(partOf(re, im, 'level', reference))} ${levelUnit}`;
  if (directional) return [place, level];
  const phase = formatNumber(partOf(re, im, 'phase', reference), 3);
  return [
    place,
    `${formatComplex({ re, im }, 4)} ${unit}`,
    `${formatNumber(Math.hypot(re, im), 3)} ${unit} at ${phase}°`,
    level,
  ];
});

/** Beside the cursor, on the side that has room. */
const place = computed(() => {
  const [x, y] = props.cursor;
  const side = (at: number, size: number) => (at > size / 2 ? 'calc(-100% - 14px)' : '14px');
  return { left: `${x}px`, top: `${y}px`, translate: `${side(x, props.view.width)} ${side(y, props.view.height)}` };
});
</script>

<template>
  <div class="floating small" role="tooltip" :style="place">
    <strong>{{ reading.name }}</strong>
    <p v-for="(line, index) in lines" :key="index" :class="{ muted: index === 0 }">{{ line }}</p>
  </div>
</template>

<style scoped>
div {
  position: absolute;
  padding: 6px 10px;
  border-radius: 6px;
  white-space: nowrap;
  pointer-events: none;
}
strong {
  font-weight: 600;
}
</style>
