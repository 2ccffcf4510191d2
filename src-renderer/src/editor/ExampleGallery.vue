<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { Example } from '../../../src-main/contracts/api';
import ModalDialog from '../controls/ModalDialog.vue';
import { useFiles } from '../stores/files';
import { service } from '../stores/host';
import { useShell } from '../stores/shell';
import GalleryGrid from './GalleryGrid.vue';

const emit = defineEmits<{ close: [] }>();
const files = useFiles();
const shell = useShell();

const examples = shallowRef<Example[]>([]);
void service.examples().then((outcome) => shell.succeeded(outcome) && (examples.value = outcome.value));
const cards = computed(() =>
  examples.value.map(({ id, case: problem }) => ({
    title: problem.name ?? id,
    note: problem.description ?? '',
    problem,
  })),
);

function choose(index: number): void {
  files.replace(examples.value[index].case);
  emit('close');
}
</script>

<template>
  <ModalDialog title="Examples" @close="emit('close')"><GalleryGrid :cards @choose="choose" /></ModalDialog>
</template>
