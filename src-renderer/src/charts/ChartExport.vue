<script setup lang="ts">
import { ImageDown } from 'lucide-vue-next';
import MenuButton from '../controls/MenuButton.vue';
import { useShell } from '../stores/shell';
import { fileStem } from '../text/format';
import { pngOf, svgOf, type Figure } from './picture';

const FORMATS = [
  { label: 'Drawing (SVG)', extension: '.svg', render: svgOf },
  { label: 'Picture (PNG)', extension: '.png', render: pngOf },
];

/** `caption` goes under the title, line by line. */
const props = defineProps<{ title: string; caption?: string; option: Figure['option']; disabled?: boolean }>();
const shell = useShell();

async function save({ extension, render }: (typeof FORMATS)[number]): Promise<void> {
  const { title, caption, option } = props;
  const file = await render({ title, caption: caption?.split('\n') ?? [], option });
  await shell.saveBytes(fileStem(title) + extension, new Uint8Array(await file.arrayBuffer()));
}
</script>

<template>
  <MenuButton label="Save chart" :items="FORMATS" :width="150" :disabled @choose="save"><ImageDown /></MenuButton>
</template>
