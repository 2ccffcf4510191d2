<!-- Beside a field of the editor: makes it an axis of the study. -->
<script setup lang="ts">
import { ChartSpline } from 'lucide-vue-next';
import { computed } from 'vue';
import { describeKey } from '../../../src-core/case/sweep-label';
import { isWithin } from '../editor/paths';
import { useSweep } from './sweep';

const props = defineProps<{ path: string }>();
const sweep = useSweep();
const offered = computed(() => sweep.fieldsWithin(props.path).length > 0);
const swept = computed(() => sweep.keys.some((key) => isWithin(key, props.path)));
</script>

<template>
  <button
    v-if="offered"
    class="quiet sweep"
    :class="{ swept }"
    :aria-label="`Sweep ${describeKey(path, undefined).label.toLowerCase()}`"
    :title="swept ? 'Swept in the study' : 'Sweep this in a study'"
    tabindex="-1"
    @click="sweep.offer(path)"
  >
    <ChartSpline />
  </button>
</template>

<style scoped>
.sweep {
  position: absolute;
  top: 5px;
  left: calc(var(--label-width) - 12px);
  width: 16px;
  height: 18px;
  padding: 0;
  border: 0;
  border-radius: 4px;
  background: var(--panel);
  color: var(--muted);
  opacity: 0;
}
.sweep > svg {
  width: 13px;
  height: 13px;
}
.sweep.swept {
  background: var(--accent-wash);
  color: var(--accent);
}
.swept,
.field:is(:hover, :focus-within) .sweep {
  opacity: 1;
}
</style>
