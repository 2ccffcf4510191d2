<script setup lang="ts">
import { CircleAlert, Info, X } from 'lucide-vue-next';
import IconButton from '../controls/IconButton.vue';
import { useShell } from '../stores/shell';

const shell = useShell();
</script>

<template>
  <section class="toasts stack" aria-label="Messages" aria-live="polite">
    <div v-for="toast in shell.toasts" :key="toast.id" class="note floating" :class="toast.tone">
      <component :is="toast.tone === 'plain' ? Info : CircleAlert" />
      <p class="grow">{{ toast.message }}</p>
      <button v-if="toast.action" class="link" @click="(toast.action.run(), shell.dismiss(toast.id))">
        {{ toast.action.label }}
      </button>
      <IconButton :icon="X" label="Dismiss" @click="shell.dismiss(toast.id)" />
    </div>
  </section>
</template>

<style scoped>
.toasts {
  position: fixed;
  bottom: 18px;
  left: 50%;
  z-index: 10;
  width: 520px;
  translate: -50%;
}
.note {
  align-items: center;
  padding: 6px 6px 6px 12px;
  white-space: pre-line;
}
</style>
