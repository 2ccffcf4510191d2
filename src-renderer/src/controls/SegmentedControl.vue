<script setup lang="ts" generic="Value extends string">
defineProps<{ label: string; options: Partial<Record<Value, string>>; disabled?: Value[] }>();
const value = defineModel<Value>({ required: true });
</script>

<template>
  <div class="segments" role="group" :aria-label="label">
    <button
      v-for="(text, option) in options"
      :key="option"
      class="quiet"
      :aria-pressed="option === value"
      :disabled="disabled?.includes(option as Value)"
      @click="value = option as Value"
    >
      {{ text }}
    </button>
  </div>
</template>

<style scoped>
.segments {
  display: inline-flex;
  flex-shrink: 0;
  padding: 1px;
  border: 1px solid var(--edge);
  border-radius: 6px;
}
button {
  flex: auto;
  height: 24px;
  padding: 0 8px;
  border-radius: 4px;
}
</style>
