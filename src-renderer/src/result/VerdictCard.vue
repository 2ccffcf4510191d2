<script setup lang="ts">
import { CircleCheck, CircleSlash, CircleX, TriangleAlert } from 'lucide-vue-next';

const ICONS = { good: CircleCheck, warning: TriangleAlert, error: CircleX, plain: CircleSlash };

defineProps<{ tone: keyof typeof ICONS; title: string }>();
</script>

<template>
  <div class="note" :class="tone">
    <component :is="ICONS[tone]" />
    <div class="grow">
      <strong>{{ title }}</strong>
      <slot />
    </div>
  </div>
</template>

<style scoped>
.note {
  padding: 10px 12px;
}
.plain {
  background: var(--raised);
}
.note > svg {
  width: 19px;
  height: 19px;
}
strong {
  font-size: 15px;
  font-weight: 600;
}
</style>
