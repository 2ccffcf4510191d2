<!-- One fitted body: its measures, how far it lies from the data, and what was done to them. -->
<script setup lang="ts">
import { TriangleAlert } from 'lucide-vue-next';
import { computed } from 'vue';
import { HARMLESS_PHASE } from '../../../src-core/case/shape-report';
import type { InspectedBody } from '../../../src-main/contracts/inspection';
import FoldSection from '../controls/FoldSection.vue';
import FactList from '../result/FactList.vue';
import { formatCount, formatLength, formatNumber, sentence } from '../text/format';
import { inDialogWords } from './fitting';

const props = defineProps<{ part: InspectedBody; wavelength: number; folded: boolean }>();

const material = computed(() => {
  const { material } = props.part;
  if (!material || !('density' in material)) return material && sentence(material.type);
  const [speed, density] = [material.soundSpeed, material.density].map((value) => formatNumber(value, 5));
  return material.type === 'fluid' ? `${speed} m/s, ${density} kg/m³` : `${speed} c and ${density} ρ of the medium`;
});

const distance = computed(() =>
  props.part.fitError < 1e-12 * props.part.size ? '0' : formatLength(props.part.fitError, 2),
);

const facts = computed(() => {
  const { extents, size, volume, area, pointCount } = props.part;
  return [
    { label: 'Greatest distance', value: distance.value },
    { label: 'Size', value: `${formatNumber(size, 3)} m, ${formatNumber(size / props.wavelength, 3)} wavelengths` },
    { label: 'Extents', value: `${extents.map((extent) => formatNumber(extent, 3)).join(' × ')} m` },
    { label: 'Volume', value: `${formatNumber(volume)} m³` },
    { label: 'Area', value: `${formatNumber(area)} m²` },
    { label: 'Data points', value: formatCount(pointCount) },
    ...(material.value ? [{ label: 'Material', value: material.value }] : []),
  ];
});

const warnings = computed(() => {
  const phase = (4 * Math.PI * props.part.fitError) / props.wavelength;
  const shift = `At this wavelength the distance from the data shifts an echo by up to ${formatNumber((phase * 180) / Math.PI, 2)}°.`;
  return [...props.part.shape.warnings, ...(phase > HARMLESS_PHASE ? [shift] : [])];
});
</script>

<template>
  <FoldSection :title="part.name" :folded :summary="`within ${distance}`">
    <FactList :facts />
    <p v-for="warning in warnings" :key="warning" class="note warning small">
      <TriangleAlert />{{ inDialogWords(warning) }}
    </p>
    <p v-for="note in part.shape.notes" :key="note" class="muted small">{{ inDialogWords(note) }}</p>
  </FoldSection>
</template>
