<!-- A button that opens a short list of actions. -->
<script setup lang="ts" generic="Item extends { label: string }">
import PopoverButton from './PopoverButton.vue';

defineProps<{ label: string; items: Item[]; width: number; disabled?: boolean }>();
defineEmits<{ choose: [item: Item] }>();
</script>

<template>
  <PopoverButton :label :width :disabled>
    <template #button><slot /></template>
    <template #default="{ close }">
      <ul>
        <li v-for="item in items" :key="item.label">
          <button class="quiet" @click="(close(), $emit('choose', item))">
            {{ item.label }}
          </button>
        </li>
      </ul>
    </template>
  </PopoverButton>
</template>

<style scoped>
ul {
  margin: -7px -9px;
}
li button {
  justify-content: start;
  width: 100%;
  font-weight: 400;
}
</style>
