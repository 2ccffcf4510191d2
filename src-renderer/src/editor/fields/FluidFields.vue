<!-- The medium, or the inside of a fluid body. -->
<script setup lang="ts">
import { computed } from 'vue';
import FieldRow from '../../controls/FieldRow.vue';
import SelectBox from '../../controls/SelectBox.vue';
import { useEditor } from '../../stores/editor';
import { MEDIA, mediumName } from '../defaults';
import NumberField from './NumberField.vue';

const props = defineProps<{ path: string }>();
const editor = useEditor();

const options = Object.fromEntries(Object.keys(MEDIA).map((name) => [name, name]));
const preset = computed({
  get: () => mediumName(editor.get(props.path) as typeof MEDIA.Air),
  set(name) {
    const { soundSpeed, density } = MEDIA[name as keyof typeof MEDIA] ?? editor.get(props.path);
    editor.set({ [`${props.path}.soundSpeed`]: soundSpeed, [`${props.path}.density`]: density });
  },
});
</script>

<template>
  <FieldRow label="Fluid"><SelectBox v-model="preset" class="grow" label="Fluid" :options /></FieldRow>
  <NumberField :path="`${path}.soundSpeed`" label="Sound speed" unit="m/s" />
  <NumberField :path="`${path}.density`" label="Density" unit="kg/m³" />
  <NumberField :path="`${path}.attenuation`" label="Attenuation" unit="dB/m" />
</template>
