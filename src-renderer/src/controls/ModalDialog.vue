<!-- Open for as long as it is mounted; `close` asks the parent to drop it. Focus returns to where it was. -->
<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { onBeforeUnmount, onMounted, useTemplateRef } from 'vue';
import IconButton from './IconButton.vue';

/** `bare`: the slot lays itself out, from edge to edge. */
defineProps<{ title: string; bare?: boolean }>();
const emit = defineEmits<{ close: [] }>();

const dialog = useTemplateRef('dialog');
onMounted(() => dialog.value?.showModal());
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog ref="dialog" class="floating" :aria-label="title" @cancel.prevent="emit('close')" @click.self="emit('close')">
    <div class="row bar">
      <h2 class="grow clip">{{ title }}</h2>
      <slot name="tools" />
      <IconButton :icon="X" label="Close" @click="emit('close')" />
    </div>
    <slot v-if="bare" />
    <div v-else class="scroll content"><slot /></div>
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  width: min(1040px, 92vw);
  max-height: 88vh;
  padding: 0;
  overflow: hidden;
}
dialog::backdrop {
  background: #0a0f1699;
}
h2 {
  font-size: 15px;
}
.bar {
  padding: 10px 10px 10px 18px;
}
.content {
  padding: 18px;
}
</style>
