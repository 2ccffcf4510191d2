<script setup lang="ts">
import { CircleAlert, Copy, Radar } from 'lucide-vue-next';
import { computed } from 'vue';
import EmptyState from '../controls/EmptyState.vue';
import FoldSection from '../controls/FoldSection.vue';
import { useChecks } from '../stores/checks';
import { useEditor } from '../stores/editor';
import { useRun } from '../stores/run';
import { useShell } from '../stores/shell';
import { counted } from '../text/format';
import ConvergenceCard from './ConvergenceCard.vue';
import FactList from './FactList.vue';
import FailureCard from './FailureCard.vue';
import JobProgress from './JobProgress.vue';
import ResultFrame from './ResultFrame.vue';
import { sectionsOf, type Section } from './sections';

const checks = useChecks();
const editor = useEditor();
const runs = useRun();
const shell = useShell();

/** Numbers show only beside the case that they answer. */
const run = computed(() => (runs.pending || runs.failure ? null : runs.current));
const sections = computed(() => (run.value ? sectionsOf(run.value) : []));

async function copy({ table = [] }: Section): Promise<void> {
  try {
    await navigator.clipboard.writeText(table.map((row) => row.join('\t')).join('\n'));
    shell.tell({ tone: 'plain', message: `Copied ${counted(table.length - 1, 'row')}.` });
  } catch {
    shell.tell({
      tone: 'error',
      message: 'The clipboard cannot be written. Allow this page to use it, and copy again.',
    });
  }
}
</script>

<template>
  <ResultFrame kind="run" :export-id="run?.id">
    <template #status>
      <JobProgress v-if="runs.pending" :job="runs.job" />
      <FailureCard v-else-if="runs.failure" :failure="runs.failure" button="Solve" />
      <ConvergenceCard v-else-if="run" :result="run.result">
        <span v-if="runs.cached">From the history</span>
      </ConvergenceCard>
    </template>
    <div v-if="run" :key="run.id" class="sections">
      <FoldSection
        v-for="(section, index) in sections"
        :key="index"
        :title="section.title"
        :folded="section.folded"
        :summary="section.table && counted(section.facts.length, 'value')"
      >
        <p v-if="section.note" class="muted small">{{ section.note }}</p>
        <FactList :facts="section.facts" />
        <button v-if="section.table" class="link" @click="copy(section)"><Copy />Copy with all digits</button>
      </FoldSection>
    </div>
    <template v-else-if="!runs.pending && !runs.failure">
      <EmptyState v-if="checks.issues.length" :icon="CircleAlert" title="The case has an error"
        >The editor shows what to mend.</EmptyState
      >
      <EmptyState v-else-if="runs.edited" :icon="Radar" title="The case has changed"
        >Press Solve for its result. The last one is kept in the History.</EmptyState
      >
      <EmptyState v-else :icon="Radar" title="Ready to solve">
        Press Solve. Ringwave refines its own grid until the error estimate meets your tolerance.
      </EmptyState>
      <div v-if="editor.problem.description" class="about">
        <h3>About this case</h3>
        <p class="muted">{{ editor.problem.description }}</p>
      </div>
    </template>
  </ResultFrame>
</template>

<style scoped>
.sections {
  border-top: 1px solid var(--line);
}
.about {
  padding: 12px 14px 14px;
  border-top: 1px solid var(--line);
  overflow-wrap: anywhere;
}
.link {
  align-self: end;
}
</style>
