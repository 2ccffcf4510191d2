<script setup lang="ts">
import { describeKey } from '../../../src-core/case/sweep-label';
import { counted, formatTime } from '../text/format';
import { useStudies } from './studies';
import StudyState from './StudyState.vue';

const studies = useStudies();
const axesText = (keys: string[]) => keys.map((key) => describeKey(key, undefined).label).join(' × ');
</script>

<template>
  <section class="panel list" aria-label="Studies">
    <div class="row bar"><h2>Studies</h2></div>
    <p v-if="studies.all?.length === 0" class="muted small none">
      Studies from this window and from the command line are kept here.
    </p>
    <ul v-else class="scroll">
      <li v-for="study in studies.all" :key="study.id">
        <button class="quiet" :aria-current="study.id === studies.shown?.id" @click="studies.show(study.id)">
          <span class="clip" :title="study.name">{{ study.name }}</span>
          <span class="clip muted small" :title="axesText(study.keys)">{{ axesText(study.keys) }}</span>
          <span class="clip muted small">{{ formatTime(study.time) }}</span>
          <span class="row small foot">
            <StudyState :study />
            <progress
              v-if="study.state !== 'done'"
              class="grow"
              :value="study.ended"
              :max="study.rows"
              aria-hidden="true"
            />
            <span class="muted">{{ counted(study.rows, 'row') }}</span>
          </span>
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.list {
  display: flex;
  flex-direction: column;
}
.none {
  padding: 12px 14px;
}
li {
  border-bottom: 1px solid var(--line);
}
li > button {
  flex-direction: column;
  align-items: stretch;
  gap: 0;
  width: 100%;
  height: auto;
  padding: 8px 14px 10px;
  border: 0;
  border-radius: 0;
  outline-offset: -2px;
  text-align: left;
  vertical-align: top;
}
li > button[aria-current='true'] {
  background: var(--raised);
  box-shadow: inset 3px 0 var(--accent);
}
.muted {
  font-weight: 400;
}
.foot {
  justify-content: space-between;
  gap: 8px;
  margin-top: 5px;
}
</style>
