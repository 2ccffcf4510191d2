<script setup lang="ts">
import { CircleHelp } from 'lucide-vue-next';
import { shallowRef } from 'vue';
import type { About } from '../../../src-main/contracts/api';
import PopoverButton from '../controls/PopoverButton.vue';
import FactList from '../result/FactList.vue';
import { service } from '../stores/host';
import { counted, formatBytes } from '../text/format';
import { MODIFIER } from './commands';

const KEYS = Object.entries({
  'Solve, or start this page’s run': `${MODIFIER}Enter`,
  'Cancel the run under way': `${MODIFIER}.`,
  'Open, save': `${MODIFIER}O, ${MODIFIER}S`,
  'Undo, redo': `${MODIFIER}Z, ${MODIFIER}Shift+Z`,
  'Turn the view': 'Drag, or arrow keys',
  'Move it': 'The same with Shift',
  Zoom: 'Wheel, or + and −',
}).map(([label, value]) => ({ label, value }));

const about = shallowRef<About>();
void service.about().then((outcome) => outcome.ok && (about.value = outcome.value));
</script>

<template>
  <PopoverButton label="Help" :width="380">
    <template #button><CircleHelp /></template>
    <h2>Keys</h2>
    <FactList :facts="KEYS" />
    <template v-if="about">
      <h2>Ringwave {{ about.version }}</h2>
      <p class="muted">
        Solves on {{ counted(about.threads, 'thread') }} within {{ formatBytes(about.memoryBytes) }}, and keeps its
        history in <span class="code">{{ about.dataFolder }}</span>.
      </p>
      <p v-if="service.host === 'electron'" class="muted">Help ▸ Check Installation tests it on this machine.</p>
      <p v-else class="muted">The command <span class="code">ringwave doctor</span> tests it on this machine.</p>
    </template>
  </PopoverButton>
</template>

<style scoped>
p {
  overflow-wrap: anywhere;
}
</style>
