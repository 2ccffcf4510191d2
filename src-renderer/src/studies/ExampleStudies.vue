<script setup lang="ts">
import { useStudies } from './studies';

const EXAMPLES = Object.values(
  import.meta.glob<{ name: string; description: string }>('../../../resources/examples/studies/*.json', {
    eager: true,
    import: 'default',
  }),
);

const studies = useStudies();
</script>

<template>
  <section class="stack" aria-label="Example studies">
    <h3 class="muted">Or start from</h3>
    <button v-if="studies.study" class="card" @click="studies.edit(studies.study)">
      The study on show<span class="muted small">{{ studies.shown?.name }}</span>
    </button>
    <button v-for="example in EXAMPLES" :key="example.name" class="card" @click="studies.edit(example)">
      {{ example.name }}<span class="muted small">{{ example.description }}</span>
    </button>
  </section>
</template>

<style scoped>
section {
  gap: 6px;
  margin-top: 10px;
}
.card {
  flex-direction: column;
  align-items: start;
  gap: 1px;
  height: auto;
  padding: 7px 10px;
  border-color: var(--line);
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}
.small {
  font-weight: 400;
}
</style>
