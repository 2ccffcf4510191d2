<!-- Sets a study up: the axes over which the editor's case is swept, and what that will cost. -->
<script setup lang="ts">
import { FolderOpen, Play, Plus, Save } from 'lucide-vue-next';
import { computed } from 'vue';
import { bodySummary } from '../../../src-core/presentation/shapes';
import FieldRow from '../controls/FieldRow.vue';
import IconButton from '../controls/IconButton.vue';
import StartBar from '../controls/StartBar.vue';
import TextField from '../editor/fields/TextField.vue';
import { revealField } from '../editor/reveal';
import { MODIFIER } from '../shell/commands';
import { useEditor } from '../stores/editor';
import { useFiles } from '../stores/files';
import { useShell } from '../stores/shell';
import { formatCount, formatSeconds, NONE } from '../text/format';
import AxisCard from './AxisCard.vue';
import ExampleStudies from './ExampleStudies.vue';
import FieldPicker from './FieldPicker.vue';
import { useSweep } from './sweep';

const editor = useEditor();
const files = useFiles();
const shell = useShell();
const sweep = useSweep();

const bodies = computed(() => editor.problem.bodies.map(bodySummary).join('; '));
const figures = computed(() => {
  const { rows, estimate } = sweep;
  const grows = Object.values(editor.sweep).some((values) => Object(values).adaptive) ? '≥ ' : '';
  return {
    Rows: rows ? grows + formatCount(rows) : NONE,
    Matrices: estimate ? grows + formatCount(estimate.matrices) : NONE,
    'Expected time': estimate ? grows + formatSeconds(estimate.seconds) : NONE,
  };
});

function showInCase(path?: string): void {
  shell.page = 'case';
  if (path) void revealField(path);
}
</script>

<template>
  <section class="panel setup" aria-label="Set-up">
    <div class="row bar">
      <h2 class="grow">Set up a study</h2>
      <IconButton :icon="FolderOpen" label="Open" :keys="`${MODIFIER}O`" @click="files.open" />
      <IconButton :icon="Save" label="Save" :keys="`${MODIFIER}S`" @click="files.save()" />
    </div>
    <div class="scroll" @focusout="editor.endTyping">
      <div class="stack case">
        <TextField path="name" label="Name" placeholder="Untitled case" />
        <FieldRow label="Case">
          <span class="grow clip" :title="bodies">{{ bodies }}</span>
          <button class="link" @click="showInCase()">Edit case</button>
        </FieldRow>
      </div>
      <AxisCard v-for="(values, path) in editor.sweep" :key="`${editor.loads} ${path}`" :path :values />
      <div class="stack more">
        <p v-if="!sweep.keys.length" class="muted">
          A study solves the case for every combination of the values on its axes. Any field of the case can be an axis.
        </p>
        <button aria-haspopup="dialog" @click="sweep.picking = ''"><Plus />Add axis</button>
        <ExampleStudies v-if="!sweep.keys.length" />
      </div>
    </div>
    <StartBar
      :figures
      :busy="sweep.predicting"
      :error="sweep.faultyKey ? undefined : sweep.fault?.message"
      :showable="!!sweep.fault?.path && sweep.fault.path !== 'sweep'"
      @show="showInCase(sweep.fault?.path)"
    >
      <button
        class="primary"
        :title="`${MODIFIER}Enter`"
        :disabled="!sweep.rows || sweep.starting"
        @click="sweep.start"
      >
        <Play />Run study
      </button>
    </StartBar>
    <FieldPicker v-if="sweep.picking !== null" :within="sweep.picking" />
  </section>
</template>

<style scoped>
.setup {
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
}
.bar {
  gap: 2px;
}
.case {
  --label-width: 60px;
  gap: 4px;
  padding: 12px 14px 8px;
  border-bottom: 1px solid var(--line);
}
.more {
  gap: 12px;
  padding: 12px 14px;
}
</style>
