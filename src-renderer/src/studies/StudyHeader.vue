<script setup lang="ts">
import { Pause, PencilLine, Play, RotateCw, Trash2 } from 'lucide-vue-next';
import type { StudySummary } from '../../../src-main/contracts/study-api';
import ExportMenu from '../controls/ExportMenu.vue';
import IconButton from '../controls/IconButton.vue';
import { counted, formatCount, formatSeconds } from '../text/format';
import { isUnderWay, useStudies } from './studies';
import StudyState from './StudyState.vue';
import { useStudyView } from './view';

defineProps<{ study: StudySummary }>();
const studies = useStudies();
const view = useStudyView();
</script>

<template>
  <div class="stack head">
    <div class="row">
      <h2 class="grow clip" :title="study.name">{{ study.name }}</h2>
      <button v-if="isUnderWay(study)" @click="studies.pause(study.id)"><Pause />Pause</button>
      <button v-else-if="study.state === 'paused'" class="resume" @click="studies.resume(study.id)">
        <Play />Resume
      </button>
      <button v-else-if="study.failed" title="Solve the failed rows again" @click="studies.resume(study.id)">
        <RotateCw />Retry
      </button>
      <ExportMenu :id="study.ended ? study.id : null" kind="study" />
      <IconButton
        :icon="PencilLine"
        label="Edit this study"
        :disabled="!studies.study"
        @click="studies.study && studies.edit(studies.study)"
      />
      <IconButton :icon="Trash2" label="Delete this study" @click="studies.remove(study)" />
    </div>
    <div class="row small counts" role="group" aria-label="Progress">
      <StudyState :study />
      <span v-if="study.state === 'done'">{{ counted(study.rows, 'row') }}</span>
      <span v-else>{{ formatCount(study.ended) }} of {{ counted(study.rows, 'row') }}</span>
      <span v-if="!study.settled && study.ended && studies.grid?.axes.some(({ adaptive }) => adaptive)" class="muted">
        adaptive sampling may add more
      </span>
      <span v-else-if="study.secondsLeft" class="muted"
        >about {{ formatSeconds(Math.max(1, study.secondsLeft)) }} left</span
      >
      <span class="grow" />
      <button v-if="study.unconverged" class="badge warning" title="List these rows" @click="view.list('unconverged')">
        {{ formatCount(study.unconverged) }} not converged
      </button>
      <button v-if="study.failed" class="badge error" title="List these rows" @click="view.list('failed')">
        {{ formatCount(study.failed) }} failed
      </button>
    </div>
    <progress v-if="study.state !== 'done'" :value="study.ended" :max="study.rows" aria-label="Rows that have ended" />
  </div>
</template>

<style scoped>
.head {
  position: relative;
  flex: none;
  gap: 2px;
  padding: 6px 14px 9px;
  border-bottom: 1px solid var(--line);
}
h2 {
  font-size: 15px;
}
.counts {
  gap: 8px;
  height: 24px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
button.badge {
  height: 22px;
  border: 0;
  text-decoration: underline;
}
.resume {
  border-color: var(--accent);
  color: var(--accent);
}
progress {
  position: absolute;
  inset: auto 0 -1px;
  height: 3px;
  border-radius: 0;
}
</style>
