<script setup lang="ts">
import { Link, Shapes, Trash2, Unlink } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import { bodySummary, shapeName } from '../../../../src-core/presentation/shapes';
import FieldRow from '../../controls/FieldRow.vue';
import FoldSection from '../../controls/FoldSection.vue';
import IconButton from '../../controls/IconButton.vue';
import { useChecks } from '../../stores/checks';
import { useEditor } from '../../stores/editor';
import { formatLength, sentence } from '../../text/format';
import { boxOf } from '../../view/tessellation';
import { bodyName, type Body } from '../defaults';
import { boxInCaseUnits } from '../extent';
import NumberField from '../fields/NumberField.vue';
import TextField from '../fields/TextField.vue';
import VectorField from '../fields/VectorField.vue';
import { SHAPE_EDITORS } from '../shape-editors';
import ShapeGallery from '../shapes/ShapeGallery.vue';
import BoundaryFields from './BoundaryFields.vue';

const props = defineProps<{ body: Body; index: number }>();
const editor = useEditor();
const checks = useChecks();

const path = computed(() => `bodies.${props.index}`);
const name = computed(() => shapeName(props.body.shape.type));
const fields = computed(() => SHAPE_EDITORS[props.body.shape.type]);
const unit = computed(() => editor.problem.lengthUnit);
const choosing = ref(false);
const folded = props.index > 0 && props.index < editor.problem.bodies.length - 1;

const errorAt = (at: string) => checks.issues.find((issue) => issue.path === at)?.message;
const shapeError = computed(() =>
  fields.value ? errorAt(`${path.value}.shape`) : checks.within(`${path.value}.shape`).at(0)?.message,
);
const size = computed(() => {
  const tessellation = checks.tessellations[props.index];
  if (!tessellation) return undefined;
  const extents = boxOf([tessellation.positions]).half.map((half) => formatLength(2 * half, 2));
  return extents.join(' × ') + (props.body.scale === 1 ? '' : ', as scaled');
});

function toggleScale(): void {
  const { scale } = props.body;
  editor.set({ [`${path.value}.scale`]: Array.isArray(scale) ? scale[0] : [scale, scale, scale] });
}
</script>

<template>
  <FoldSection
    :title="bodyName(body, index)"
    :summary="bodySummary(body)"
    :folded
    :faulty="checks.within(path).length > 0"
    :data-path="path"
  >
    <p v-if="errorAt(path)" class="note error" role="alert">{{ sentence(errorAt(path) ?? '') }}</p>
    <FieldRow label="Shape" :error="shapeError" :hint="size" :data-path="`${path}.shape`">
      <button class="shape" :aria-label="`Shape: ${name}`" aria-haspopup="dialog" @click="choosing = true">
        <span class="clip">{{ name }}</span><Shapes class="muted" />
      </button>
      <IconButton
        v-if="editor.problem.bodies.length > 1"
        :icon="Trash2"
        label="Remove body"
        @click="editor.set({ [path]: undefined })"
      />
    </FieldRow>
    <component :is="fields" v-if="fields" :path="`${path}.shape`" :unit />
    <BoundaryFields :path="`${path}.boundary`" :type="body.boundary.type" />
    <VectorField :path="`${path}.position`" label="Position" :unit />
    <VectorField :path="`${path}.rotation`" label="Rotation" unit="deg" />
    <component :is="Array.isArray(body.scale) ? VectorField : NumberField" :path="`${path}.scale`" label="Scale">
      <IconButton
        class="narrow"
        :icon="Array.isArray(body.scale) ? Unlink : Link"
        :label="Array.isArray(body.scale) ? 'Scale all axes alike' : 'Scale each axis apart'"
        @click="toggleScale"
      />
    </component>
    <TextField :path="`${path}.name`" label="Body name" :placeholder="`Body ${index + 1}`" />
    <ShapeGallery
      v-if="choosing"
      :place="index"
      :radius="Math.max(...boxInCaseUnits(index).half)"
      @choose="editor.set({ [path]: { ...body, ...$event } })"
      @close="choosing = false"
    />
  </FoldSection>
</template>

<style scoped>
.shape {
  flex: 1;
  justify-content: space-between;
  min-width: 0;
  padding: 0 7px;
  background: var(--field);
  font-weight: 400;
}
button.narrow {
  width: 22px;
}
</style>
