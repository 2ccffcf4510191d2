<!-- Open for as long as it is mounted; `close` asks the parent to drop it. Focus returns to where it was. -->
<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { onBeforeUnmount, onMounted, useTemplateRef } from 'vue';
import IconButton from './IconButton.vue';

defineProps<{ title: string }>();
const emit = defineEmits<{ close: [] }>();

const dialog = useTemplateRef('dialog');
onMounted(() => dialog.value?.showModal());
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog ref="dialog" class="floating" :aria-label="title" @close="emit('close')" @click.self="emit('close')">
    <div class="row bar">
      <h2 class="grow">{{ title }}</h2>
      <IconButton :icon="X" label="Close" @click="emit('close')" />
    </div>
    <div class="scroll content"><slot /></div>
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  width: min(1040px, 92vw);
  max-height: 88vh;
  padding: 0;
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
