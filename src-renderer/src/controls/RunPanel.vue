<!-- Settings that scroll, over the button that starts the work. -->
<script setup lang="ts">
import { Play } from 'lucide-vue-next';
import { MODIFIER } from '../shell/commands';

defineProps<{ action: string; valid: boolean; working: boolean }>();
defineEmits<{ start: []; cancel: [] }>();
</script>

<template>
  <section class="panel settings">
    <div class="scroll"><slot /></div>
    <div class="row actions">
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
    </div>
  </section>
</template>

<style scoped>
.settings {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
}
.actions {
  padding: 12px 14px;
  border-top: 1px solid var(--line);
  background: var(--raised);
}
.primary {
  flex: 1;
}
</style>
