<script setup lang="ts">
import { Copy, Radar, TriangleAlert } from 'lucide-vue-next';
import { computed } from 'vue';
import EmptyState from '../controls/EmptyState.vue';
import FoldSection from '../controls/FoldSection.vue';
import { useEditor } from '../stores/editor';
import { useRun } from '../stores/run';
import { useShell } from '../stores/shell';
import { counted, formatError, formatSeconds, sentence } from '../text/format';
import FactList from './FactList.vue';
import JobProgress from './JobProgress.vue';
import { sectionsOf, type Section } from './sections';
import VerdictCard from './VerdictCard.vue';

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
  <section class="panel stack" aria-label="Result">
    <div class="row bar">
      <h2 class="grow">Result</h2>
      <span v-if="run && runs.cached" class="badge muted">From the history</span>
    </div>
    <div class="scroll stack" tabindex="0" role="group" aria-label="Values">
      <div class="stack verdict" role="status">
        <JobProgress v-if="runs.pending" :job="runs.job" />
        <VerdictCard v-else-if="runs.failure?.code === 'cancelled'" tone="plain" title="Cancelled"
          ><p>Press Solve to start again.</p></VerdictCard
        >
        <VerdictCard
          v-else-if="runs.failure"
          tone="error"
          :title="runs.failure.code === 'input' ? 'Refused' : 'Failed'"
        >
          <p>{{ sentence(runs.failure.message) }}</p>
        </VerdictCard>
        <template v-else-if="run">
          <VerdictCard
            :tone="run.result.converged ? 'good' : 'error'"
            :title="run.result.converged ? 'Converged' : 'Not converged'"
          >
            <p>Error estimate {{ formatError(run.result.errorEstimate) }}</p>
            <p>Tolerance {{ formatError(run.result.tolerance) }}</p>
            <p v-if="!run.result.converged">The values below are not known to meet the tolerance.</p>
          </VerdictCard>
          <p class="muted small">
            {{ counted(run.result.unknowns, 'unknown') }} in {{ formatSeconds(run.result.seconds) }}
          </p>
          <p v-for="warning in run.result.warnings" :key="warning" class="note warning small">
            <TriangleAlert />{{ sentence(warning) }}
          </p>
        </template>
      </div>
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
        <EmptyState v-if="runs.edited" :icon="Radar" title="The case has changed"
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
    </div>
  </section>
</template>

<style scoped>
section.stack,
.scroll.stack {
  gap: 0;
}
.scroll {
  flex: 1;
  outline-offset: -2px;
}
.verdict {
  padding: 12px 14px;
}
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
