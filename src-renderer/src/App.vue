<script setup lang="ts">
import { computed, defineAsyncComponent, ref, watch, watchEffect } from 'vue';
import { useShapeImport } from './import/shape-import';
import { PAGES } from './pages';
import ToastList from './shell/ToastList.vue';
import TopBar from './shell/TopBar.vue';
import { useEditor } from './stores/editor';
import { useFiles } from './stores/files';
import { useShell } from './stores/shell';

const ImportDialog = defineAsyncComponent(() => import('./import/ImportDialog.vue'));

const shell = useShell();
const editor = useEditor();
const files = useFiles();
const page = computed(() => PAGES.find(({ id }) => id === shell.page) ?? PAGES[0]);
const dragging = ref(false);

const shapeImport = useShapeImport();
/** A file dropped on the open dialog starts it afresh. */
const imports = ref(0);
watch(
  () => shapeImport.request,
  () => imports.value++,
);

watchEffect(() => (document.title = `${editor.unsaved ? '• ' : ''}${editor.title} – Ringwave`));

function dragOver(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  dragging.value = true;
}

function drop(event: DragEvent): void {
  dragging.value = false;
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  void files.openDropped(file);
}
</script>

<template>
  <div class="app" @dragover="dragOver" @drop="drop">
    <TopBar />
    <main>
      <h1 class="unseen">{{ page.label }}</h1>
      <p v-if="!shell.connected" class="note error lost" role="alert">
        Ringwave does not answer. Start it again with “ringwave --browser” and open the address that it prints.
      </p>
      <KeepAlive><component :is="page.component" /></KeepAlive>
    </main>
    <ImportDialog v-if="shapeImport.request" :key="imports" :file="shapeImport.request" @close="shapeImport.close" />
    <ToastList />
    <div v-if="dragging" class="drop" @dragleave="dragging = false">Drop a case, a study or a shape file</div>
  </div>
</template>

<style scoped>
.app {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100vh;
  min-width: 980px;
  min-height: 520px;
}
main {
  display: flex;
  flex-direction: column;
}
/* Without a graphics card, Chromium paints a view white while another one covers it. */
.app:has(> dialog) > main :deep(canvas) {
  visibility: hidden;
}
.lost {
  border-radius: 0;
  justify-content: center;
}
.drop {
  position: fixed;
  inset: 8px;
  z-index: 20;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 12px;
  background: color-mix(in srgb, var(--panel) 88%, transparent);
  font-size: 18px;
}
</style>
