<script setup lang="ts">
import { Pencil, Trash2 } from 'lucide-vue-next';
import { nextTick, ref, useTemplateRef } from 'vue';
import { targetStrengthText } from '../../../src-core/presentation/facts';
import { shapeName } from '../../../src-core/presentation/shapes';
import type { RunSummary } from '../../../src-main/contracts/records';
import IconButton from '../controls/IconButton.vue';
import { useRun } from '../stores/run';
import { formatCount, formatError, formatFrequency, formatSeconds, formatTime, formatValue } from '../text/format';
import { useHistory } from './history';

const props = defineProps<{ run: RunSummary }>();
const history = useHistory();
const runs = useRun();

const newName = ref<string | null>(null);
const input = useTemplateRef('input');
const pencil = useTemplateRef('pencil');

async function startRenaming(): Promise<void> {
  newName.value = props.run.name;
  await nextTick();
  input.value?.select();
}

function finishRenaming(keep: boolean, event?: KeyboardEvent): void {
  const name = newName.value?.trim();
  newName.value = null;
  if (event) pencil.value?.$el.focus();
  if (keep && name && name !== props.run.name) void history.rename(props.run.id, name);
}
</script>

<template>
  <tr :class="{ ticked: history.ticked.includes(run.id) }">
    <td class="tick">
      <input
        type="checkbox"
        :checked="history.ticked.includes(run.id)"
        :aria-label="`Compare ${run.name}`"
        @change="history.tick(run.id)"
      />
    </td>
    <th scope="row">
      <input
        v-if="newName !== null"
        ref="input"
        v-model="newName"
        type="text"
        aria-label="New name"
        @keydown.enter.prevent="finishRenaming(true, $event)"
        @keydown.esc="finishRenaming(false, $event)"
        @blur="finishRenaming(true)"
      />
      <template v-else>
        <p class="clip name" :title="run.name">{{ run.name }}</p>
        <p class="clip muted small">
          {{ formatTime(run.time) }} · {{ [...new Set(run.shapes)].map(shapeName).join(', ') }}
        </p>
      </template>
    </th>
    <td class="number">{{ formatFrequency(run.frequency) }}</td>
    <td class="state">
      <span class="badge" :class="run.converged ? 'good' : 'error'">{{
        run.converged ? 'Converged' : 'Not converged'
      }}</span>
      <p class="muted small estimate">error {{ formatError(run.errorEstimate) }}</p>
    </td>
    <td class="number">{{ formatValue(targetStrengthText(run), 'dB') }}</td>
    <td class="number">
      {{ formatCount(run.unknowns) }}
      <p class="muted small">{{ formatSeconds(run.seconds) }}</p>
    </td>
    <td>
      <div class="row actions">
        <button :aria-label="`Open ${run.name}`" @click="runs.reopen(run.id)">Open</button>
        <IconButton ref="pencil" :icon="Pencil" :label="`Rename ${run.name}`" @click="startRenaming" />
        <IconButton :icon="Trash2" :label="`Delete ${run.name}`" @click="history.remove(run)" />
      </div>
    </td>
  </tr>
</template>

<style scoped>
tr:hover {
  background: var(--raised);
}
tr.ticked {
  background: var(--accent-wash);
}
.tick {
  padding-left: 14px;
}
.name {
  font-weight: 500;
}
input[type='text'] {
  width: 100%;
}
.state {
  padding-left: 12px;
}
.estimate {
  padding-left: 8px;
}
.actions {
  justify-content: end;
  gap: 2px;
}
</style>
