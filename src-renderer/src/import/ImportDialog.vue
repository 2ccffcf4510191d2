<script setup lang="ts">
import { FileX, Hourglass, ListChecks } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import { angularFrequencyOf } from '../../../src-core/case/units';
import { METRES_PER_UNIT } from '../../../src-core/base/length-units';
import EmptyState from '../controls/EmptyState.vue';
import FieldRow from '../controls/FieldRow.vue';
import ModalDialog from '../controls/ModalDialog.vue';
import NumberInput from '../controls/NumberInput.vue';
import SelectBox from '../controls/SelectBox.vue';
import { LENGTH_UNITS, MEDIA, bodyName, isGas } from '../editor/defaults';
import { useEditor } from '../stores/editor';
import { useFiles } from '../stores/files';
import { useShell } from '../stores/shell';
import { formatError, formatFrequency, formatLength, rounded } from '../text/format';
import SceneView from '../view/SceneView.vue';
import { fitScene } from './fit-scene';
import { useFitting } from './fitting';
import { bodiesWith, caseForImport } from './imported-case';
import PartFacts from './PartFacts.vue';
import type { ImportRequest } from './shape-import';
import UnitChoice from './UnitChoice.vue';

const props = defineProps<{ file: ImportRequest }>();
const emit = defineEmits<{ close: [] }>();
const editor = useEditor();

const { name, smoothing, smoothingError, chosenUnit, unit, inspection, parts, failure, busy } = useFitting(props.file);
const metres = computed(() => unit.value && METRES_PER_UNIT[unit.value]);
const cutOpen = ref(true);
const model = computed(() => fitScene(parts.value, metres.value, cutOpen.value));

const place = ref(String(props.file.place));
const places = computed(() => ({
  ...Object.fromEntries(editor.problem.bodies.map((body, index) => [index, `In place of ${bodyName(body, index)}`])),
  added: 'Another body of this case',
  case: 'A new case',
}));

/** The materials in a file are those of an animal in water. */
const offersWater = computed(() => parts.value[0]?.material && isGas(editor.problem.medium));
const inWater = ref(true);
const problem = computed(() =>
  offersWater.value && inWater.value
    ? { ...editor.problem, medium: { ...MEDIA['Sea water'], attenuation: 0 } }
    : editor.problem,
);
const frequency = computed(() => angularFrequencyOf(problem.value) / (2 * Math.PI));
const wavelength = computed(() => problem.value.medium.soundSpeed / frequency.value);

const used = computed(() => parts.value.at(0)?.fitTolerance);
const decade = computed({
  get: () => Math.log10(typeof smoothing.value === 'number' ? smoothing.value : (used.value ?? 1e-3)),
  set: (exponent) => (smoothing.value = rounded(10 ** exponent, 2)),
});
const lacking = computed(() => (parts.value.length && !unit.value ? 'The file states no unit: choose one.' : ''));
const ready = computed(() => parts.value.length > 0 && unit.value && !busy.value && !smoothingError.value);

function accept(): void {
  if (place.value === 'case') {
    const fresh = caseForImport(problem.value, name.value || props.file.name, Boolean(parts.value[0].material));
    useFiles().replace({ ...fresh, bodies: bodiesWith(fresh, 0, parts.value) });
    editor.markUnsaved();
  } else {
    const index = place.value === 'added' ? problem.value.bodies.length : Number(place.value);
    editor.set({ medium: problem.value.medium, bodies: bodiesWith(problem.value, index, parts.value) });
  }
  useShell().page = 'case';
  emit('close');
}
</script>

<template>
  <ModalDialog class="import" :title="`Import ${file.name}`" bare @close="emit('close')">
    <template #tools>
      <span v-if="inspection" class="badge muted">{{ inspection.format }}</span>
    </template>
    <div class="tiles layout">
      <div class="panel scroll" :aria-busy="busy">
        <div class="stack settings">
          <FieldRow v-if="inspection && inspection.names.length > (parts.length && !name ? 1 : 0)" label="Shape">
            <select v-model="name" class="grow" aria-label="Shape in the file">
              <option value="">{{ name || parts.length ? 'The whole file' : 'Choose…' }}</option>
              <option v-for="option in inspection.names" :key="option" :value="option">{{ option }}</option>
            </select>
          </FieldRow>
          <template v-if="inspection && parts.length">
            <FieldRow v-if="inspection.unitFixed" label="Unit">
              {{ LENGTH_UNITS[inspection.unit] }}, as the file states
            </FieldRow>
            <UnitChoice
              v-else
              v-model="chosenUnit"
              :size="Math.max(...parts.map(({ size }) => size)) / (metres ?? 1)"
              :wavelength
            />
            <label v-if="offersWater" class="row"
              ><input v-model="inWater" type="checkbox" />Make the medium sea water</label
            >
            <p v-if="wavelength > 0" class="muted small">
              The wavelength is {{ formatLength(wavelength) }} at the case’s {{ formatFrequency(frequency) }}.
            </p>
          </template>
          <FieldRow
            v-slot="{ noteId }"
            label="Smoothing"
            :error="smoothingError"
            hint="How far the surface may leave the data. Blank: as close as their noise allows."
          >
            <NumberInput
              v-model="smoothing"
              label="Smoothing"
              :placeholder="used ? `Automatic, ${formatError(used)}` : 'Automatic'"
              unit="of its size"
              :note-id
              :invalid="!!smoothingError"
            />
          </FieldRow>
          <div class="row muted small">
            Close
            <input
              v-model.number="decade"
              class="grow"
              type="range"
              min="-5"
              max="-1"
              step="0.1"
              aria-label="Smoothing, as a power of ten"
            />
            Smooth
          </div>
        </div>
        <template v-if="unit">
          <PartFacts v-for="(part, index) in parts" :key="index" :part :wavelength :folded="index > 1" />
        </template>
      </div>
      <div class="panel preview">
        <div v-if="failure" class="preview grow" role="alert">
          <EmptyState :icon="FileX" title="This shape cannot be used">{{ failure }}</EmptyState>
        </div>
        <SceneView v-else-if="parts.length" :model :name="file.name" :busy />
        <EmptyState v-else-if="busy" :icon="Hourglass" title="Fitting a smooth surface…"
          >A large mesh takes some seconds.</EmptyState
        >
        <EmptyState v-else :icon="ListChecks" title="Choose a shape"
          >The file holds {{ inspection?.names.length }} of them.</EmptyState
        >
      </div>
    </div>
    <div class="row actions">
      <span class="muted">Import as</span>
      <SelectBox v-model="place" label="Import as" :options="places" />
      <label v-if="parts.some(({ parent }) => parent >= 0)" class="row"
        ><input v-model="cutOpen" type="checkbox" />Show what is inside</label
      >
      <span class="grow muted lacking" role="status">{{ lacking }}</span>
      <button class="primary" :disabled="!ready" @click="accept">Import</button>
      <button @click="emit('close')">Cancel</button>
    </div>
  </ModalDialog>
</template>

<style scoped>
dialog.import {
  width: min(1400px, 92vw);
  height: min(860px, 88vh);
}
.layout {
  flex: 1;
  grid-template: minmax(0, 1fr) / 360px minmax(0, 1fr);
}
.settings {
  padding: 12px 14px;
  border-bottom: 1px solid var(--line);
}
.preview {
  display: flex;
}
.actions {
  flex: none;
  gap: 10px;
  padding: 10px 14px;
  border-top: 1px solid var(--line);
  background: var(--raised);
}
.actions select {
  max-width: 300px;
}
.lacking {
  text-align: right;
}
.primary {
  min-width: 110px;
}
</style>
