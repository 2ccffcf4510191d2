<!-- What a run is expected to take, or the error that holds it back, over the buttons of the slot. -->
<script setup lang="ts">
import { CircleAlert } from 'lucide-vue-next';
import { sentence } from '../text/format';

/** `showable`: the error belongs to a field, where `show` takes the user. */
defineProps<{ figures?: Record<string, string>; busy?: boolean; error?: string; showable?: boolean }>();
defineEmits<{ show: [] }>();
</script>

<template>
  <div class="stack start">
    <div v-if="error" class="note error small" role="status" aria-label="Errors in the case">
      <CircleAlert />
      <p class="grow message" :title="error">{{ sentence(error) }}</p>
      <button v-if="showable" class="link" @click="$emit('show')">Show</button>
    </div>
    <div v-else-if="figures" role="group" aria-label="Prediction" :aria-busy="busy">
      <dl class="row">
        <div v-for="(figure, label) in figures" :key="label">
          <dt class="muted small">{{ label }}</dt>
          <dd>{{ figure }}</dd>
        </div>
      </dl>
    </div>
    <div class="row"><slot /></div>
  </div>
</template>

<style scoped>
.start {
  padding: 10px 14px 12px;
  border-top: 1px solid var(--line);
  background: var(--raised);
}
dl {
  justify-content: space-between;
}
dd {
  font-weight: 600;
}
.row > :deep(.primary) {
  flex: 1;
}
.message {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
}
/* Where the field shows it in full. */
.message:has(+ .link) {
  -webkit-line-clamp: 2;
}
.note .link {
  height: auto;
  align-self: start;
  color: inherit;
  text-decoration: underline;
}
</style>
