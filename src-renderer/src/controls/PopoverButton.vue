<script setup lang="ts">
import { ref, useId, useTemplateRef } from 'vue';

defineProps<{ label: string; width: number; disabled?: boolean }>();

const id = useId();
const button = useTemplateRef('button');
const popover = useTemplateRef('popover');
const place = ref<Record<string, string>>({});

/** Below or above the button, where there is more room; their right edges flush. */
function position(): void {
  const { top = 0, bottom = 0, right = 0 } = button.value?.getBoundingClientRect() ?? {};
  const [below, side] = [innerHeight - bottom, `${innerWidth - right}px`];
  place.value = {
    inset: below > top ? `${bottom + 6}px ${side} auto auto` : `auto ${side} ${innerHeight - top + 6}px auto`,
    maxHeight: `${Math.max(below, top) - 24}px`,
  };
}
</script>

<template>
  <button ref="button" class="quiet" :popovertarget="id" :aria-label="label" :title="label" :disabled>
    <slot name="button" />
  </button>
  <div
    :id="id"
    ref="popover"
    popover
    class="floating"
    role="dialog"
    :aria-label="label"
    :style="{ ...place, width: `${width}px` }"
    @beforetoggle="position"
  >
    <div class="stack"><slot :close="() => popover?.hidePopover()" /></div>
  </div>
</template>

<style scoped>
button:has(> svg:only-child) {
  padding: 0 6px;
}
[popover] {
  margin: 0;
  padding: 12px 14px;
}
</style>
