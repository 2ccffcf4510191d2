<script setup lang="ts">
import { useEditor } from '../../stores/editor';

defineProps<{ path: string; label: string }>();
const editor = useEditor();
</script>

<template>
  <label class="row" :data-path="path">
    <input type="checkbox" :checked="!!editor.get(path)" @change="editor.set({ [path]: !editor.get(path) })" />{{
      label
    }}
  </label>
</template>
