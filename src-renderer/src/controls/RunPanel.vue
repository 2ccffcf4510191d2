<!-- Settings that scroll, over the button that starts the work. -->
<script setup lang="ts">
import { Play } from 'lucide-vue-next';
import { MODIFIER } from '../shell/commands';
import StartBar from './StartBar.vue';

defineProps<{ action: string; valid: boolean; working: boolean }>();
defineEmits<{ start: []; cancel: [] }>();
</script>

<template>
  <section class="panel settings">
    <div class="scroll"><slot /></div>
    <StartBar>
      <button
        class="primary"
        :title="`${MODIFIER}Enter`"
        :disabled="!valid"
        :aria-disabled="working"
        @click="$emit('start')"
      >
        <Play />{{ action }}
      </button>
      <button v-if="working" @click="$emit('cancel')">Cancel</button>
    </StartBar>
  </section>
</template>

<style scoped>
.settings {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
}
</style>
