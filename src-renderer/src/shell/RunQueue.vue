<script setup lang="ts">
import { ListOrdered } from 'lucide-vue-next';
import type { Job } from '../../../src-main/contracts/api';
import PopoverButton from '../controls/PopoverButton.vue';
import { isActive, useJobs } from '../stores/jobs';
import { useRun } from '../stores/run';
import { sentence } from '../text/format';

const STATES: Record<Job['state'], string> = {
  queued: 'Waiting',
  running: 'Running',
  done: 'Finished',
  failed: 'Failed',
  cancelled: 'Cancelled',
};

const jobs = useJobs();
const run = useRun();
</script>

<template>
  <PopoverButton label="Run queue" :width="380">
    <template #button>
      <ListOrdered />Queue<span v-if="jobs.active.length" class="badge count">{{ jobs.active.length }}</span>
    </template>
    <template #default="{ close }">
      <h2>Run queue</h2>
      <p v-if="!jobs.all.length" class="muted">Nothing has run yet. Runs wait here and are solved one at a time.</p>
      <ul v-else>
        <li v-for="job in jobs.all.toReversed()" :key="job.id" class="stack">
          <div class="row">
            <span class="grow clip" :title="job.name">{{ job.name }}</span>
            <span class="badge" :class="{ error: job.state === 'failed' }">{{ STATES[job.state] }}</span>
            <button v-if="isActive(job)" class="link" :aria-label="`Cancel ${job.name}`" @click="jobs.cancel(job.id)">
              Cancel
            </button>
            <button
              v-else-if="job.runId"
              class="link"
              :aria-label="`Show ${job.name}`"
              @click="(run.reopen(job.runId), close())"
            >
              Show
            </button>
          </div>
          <progress v-if="job.state === 'running'" :value="job.progress?.fraction ?? 0" :aria-label="job.name" />
          <p v-if="job.state === 'failed' && job.failure" class="problem">{{ sentence(job.failure.message) }}</p>
        </li>
      </ul>
    </template>
  </PopoverButton>
</template>

<style scoped>
.count {
  background: var(--accent);
  color: var(--on-accent);
}
li {
  gap: 4px;
  padding: 8px 0;
  border-top: 1px solid var(--line);
}
</style>
