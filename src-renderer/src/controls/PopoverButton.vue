<script setup lang="ts">
import { ref, useId, useTemplateRef } from 'vue';

defineProps<{ label: string; width: number }>();

const id = useId();
const button = useTemplateRef('button');
const popover = useTemplateRef('popover');
const place = ref<Record<string, string>>({});

/** Below the button, their right edges flush. */
function position(): void {
  const { bottom = 0, right = 0 } = button.value?.getBoundingClientRect() ?? {};
  place.value = {
    inset: `${bottom + 6}px ${innerWidth - right}px auto auto`,
    maxHeight: `${innerHeight - bottom - 24}px`,
  };
}
</script>

<template>
  <button ref="button" class="quiet" :popovertarget="id" :aria-label="label" :title="label">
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
[popover] {
  margin: 0;
  padding: 12px 14px;
}
</style>
