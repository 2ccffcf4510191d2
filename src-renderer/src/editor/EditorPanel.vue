<script setup lang="ts">
import { FilePlus, FolderOpen, LayoutGrid, Redo2, Save, Undo2 } from 'lucide-vue-next';
import { ref } from 'vue';
import IconButton from '../controls/IconButton.vue';
import { useShapeImport } from '../import/shape-import';
import { MODIFIER } from '../shell/commands';
import { useEditor } from '../stores/editor';
import { useFiles } from '../stores/files';
import ExampleGallery from './ExampleGallery.vue';
import AddBody from './sections/AddBody.vue';
import BodySection from './sections/BodySection.vue';
import CaseSection from './sections/CaseSection.vue';
import OptionsSection from './sections/OptionsSection.vue';
import OutputsSection from './sections/OutputsSection.vue';
import SourcesSection from './sections/SourcesSection.vue';
import SurroundingsSection from './sections/SurroundingsSection.vue';
import SolveBar from './SolveBar.vue';

const editor = useEditor();
const files = useFiles();
const shapeImport = useShapeImport();
const browsing = ref(false);
</script>

<template>
  <section class="panel editor" aria-label="Editor">
    <div class="row bar">
      <button aria-haspopup="dialog" @click="browsing = true"><LayoutGrid />Examples</button>
      <button
        class="quiet import"
        aria-label="Import a shape"
        title="Import a shape from a mesh, a table or an outline"
        @click="shapeImport.pick('case')"
      >
        Import
      </button>
      <span class="grow" />
      <IconButton :icon="FilePlus" label="New case" @click="files.create" />
      <IconButton :icon="FolderOpen" label="Open" :keys="`${MODIFIER}O`" @click="files.open" />
      <IconButton :icon="Save" label="Save" :keys="`${MODIFIER}S`" @click="files.save()" />
      <IconButton
        :icon="Undo2"
        label="Undo"
        :keys="`${MODIFIER}Z`"
        :disabled="!editor.past.length"
        @click="editor.undo"
      />
      <IconButton
        :icon="Redo2"
        label="Redo"
        :keys="`${MODIFIER}Shift+Z`"
        :disabled="!editor.future.length"
        @click="editor.redo"
      />
    </div>
    <div :key="editor.loads" class="scroll" @focusout="editor.endTyping">
      <CaseSection />
      <BodySection v-for="(body, index) in editor.problem.bodies" :key="index" :body :index />
      <AddBody />
      <SourcesSection />
      <SurroundingsSection />
      <OutputsSection />
      <OptionsSection />
    </div>
    <SolveBar />
    <ExampleGallery v-if="browsing" @close="browsing = false" />
  </section>
</template>

<style scoped>
.editor {
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
}
.bar {
  gap: 2px;
  padding-right: 8px;
}
.import {
  padding: 0 8px;
}
</style>
