<script setup lang="ts">
import { computed } from 'vue';
import { normalize } from '../../../src-core/base/vector';
import * as digits from '../../../src-core/presentation/digits';
import { pictureError } from '../../../src-core/presentation/uncertainty';
import { formatValue, formatVector } from '../text/format';
import { partOf } from './colours';
import type { Reading, SceneModel } from './model';
import type { Projection } from './orbit';

const props = defineProps<{ reading: Reading; model: SceneModel; cursor: [number, number]; view: Projection }>();

const lines = computed(() => {
  const { point, value } = props.reading;
  const { scale, directional, unitless, errorEstimate } = props.model;
  const place = directional
    ? `Direction ${formatVector(normalize(point).map((part) => Number(part.toFixed(2))))}`
    : formatVector(point) + (unitless ? '' : ' m');
  if (!value || !scale) return [place];
  const [re, im] = value;
  const { unit, levelUnit, reference } = scale.quantity;
  const size = Math.hypot(re, im);
  const error = pictureError(errorEstimate) * Math.max(scale.peak, size);
  const level = formatValue(digits.level(partOf(re, im, 'level', reference), error / size), levelUnit);
  if (directional) return [place, level];
  const magnitude = formatValue(digits.real(size, error), unit);
  const phase = size > error ? ` at ${formatValue(digits.phase({ re, im }, error), '°')}` : '';
  return [place, formatValue(digits.complex({ re, im }, error), unit), magnitude + phase, level];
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
