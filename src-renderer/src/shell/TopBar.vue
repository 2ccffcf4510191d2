<script setup lang="ts">
import { Monitor, Moon, Sun } from 'lucide-vue-next';
import IconButton from '../controls/IconButton.vue';
import { PAGES } from '../pages';
import { useEditor } from '../stores/editor';
import { useShell } from '../stores/shell';
import HelpButton from './HelpButton.vue';
import logo from './logo.svg';
import RunQueue from './RunQueue.vue';

const THEMES = {
  system: { icon: Monitor, label: 'Theme: as the system', next: 'light' },
  light: { icon: Sun, label: 'Theme: light', next: 'dark' },
  dark: { icon: Moon, label: 'Theme: dark', next: 'system' },
} as const;

const shell = useShell();
const editor = useEditor();
</script>

<template>
  <header class="row bar panel">
    <img :src="logo" alt="" width="24" height="24" />
    <span class="brand">Ringwave</span>
    <nav class="row" aria-label="Pages">
      <button
        v-for="page in PAGES"
        :key="page.id"
        class="quiet"
        :aria-current="shell.page === page.id ? 'page' : undefined"
        @click="shell.page = page.id"
      >
        <component :is="page.icon" />{{ page.label }}
      </button>
    </nav>
    <p class="grow clip muted file" :title="editor.sheet.file?.path">
      {{ editor.sheet.file?.name ?? editor.title }}<template v-if="editor.unsaved"> · not saved</template>
    </p>
    <RunQueue />
    <HelpButton />
    <IconButton
      :icon="THEMES[shell.theme].icon"
      :label="THEMES[shell.theme].label"
      @click="shell.theme = THEMES[shell.theme].next"
    />
  </header>
</template>

<style scoped>
header {
  height: 46px;
}
.brand {
  margin: 0 18px 0 2px;
  font-size: 15px;
  font-weight: 650;
  letter-spacing: -0.01em;
}
.file {
  padding: 0 16px;
  text-align: center;
}
</style>
