<script setup lang="ts" generic="Value extends string">
defineProps<{ label: string; options: Partial<Record<Value, string>> }>();
const value = defineModel<Value>({ required: true });
</script>

<template>
  <select v-model="value" :aria-label="label">
    <option v-for="(text, option) in options" :key="option" :value="option">{{ text }}</option>
    <option v-if="!(value in options)" :value="value">{{ value }}</option>
  </select>
</template>
