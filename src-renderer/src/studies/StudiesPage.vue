<script setup lang="ts">
import { onActivated, onDeactivated, onMounted } from 'vue';
import { useStudies } from './studies';
import StudyList from './StudyList.vue';
import StudyPanel from './StudyPanel.vue';
import SweepPanel from './SweepPanel.vue';

const { refresh } = useStudies();

/** Also on each return to the page or to the window: the command line may have added rows. */
function follow(): void {
  void refresh();
  addEventListener('focus', refresh);
}
onMounted(follow);
onActivated(follow);
onDeactivated(() => removeEventListener('focus', refresh));
</script>

<template>
  <div class="page tiles">
    <SweepPanel />
    <StudyPanel />
    <StudyList />
  </div>
</template>

<style scoped>
.page {
  grid-template: minmax(0, 1fr) / clamp(310px, 25vw, 400px) minmax(0, 1fr) clamp(170px, 17.5vw, 320px);
}
</style>
