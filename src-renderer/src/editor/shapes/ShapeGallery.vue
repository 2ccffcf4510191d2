<script setup lang="ts">
import { FolderOpen } from 'lucide-vue-next';
import ModalDialog from '../../controls/ModalDialog.vue';
import { useShapeImport, type Place } from '../../import/shape-import';
import { rounded } from '../../text/format';
import { boxOf } from '../../view/tessellation';
import { blankCase, plainBody, type Body } from '../defaults';
import GalleryGrid from '../GalleryGrid.vue';
import { inspect } from '../inspect';
import { GALLERY_SHAPES } from './gallery';

/** `radius`: half the longest extent that the chosen shape is to have. */
const props = defineProps<{ radius: number; place: Place }>();
const emit = defineEmits<{ choose: [choice: Pick<Body, 'shape' | 'scale'>]; close: [] }>();

/** A close fit takes far longer than a thumbnail is worth. */
const rough = (shape: Body['shape']) => (shape.type === 'superellipsoid' ? { ...shape, fitTolerance: 0.005 } : shape);

const cards = GALLERY_SHAPES.map(({ label, note, create }) => ({
  title: label,
  note,
  problem: { ...blankCase(), sources: [], bodies: [plainBody(rough(create(1)))] },
}));

async function choose(index: number): Promise<void> {
  const { create, fixed } = GALLERY_SHAPES[index];
  const radius = rounded(props.radius, 2);
  const [tessellation] = fixed
    ? (await inspect({ problem: cards[index].problem, purpose: 'thumbnail' })).tessellations
    : [];
  const scale = tessellation ? rounded(radius / Math.max(...boxOf([tessellation.positions]).half), 2) : 1;
  emit('choose', { shape: create(radius), scale });
  emit('close');
}

function fromFile(): void {
  void useShapeImport().pick(props.place);
  emit('close');
}
</script>

<template>
  <ModalDialog title="Choose a shape" @close="emit('close')">
    <template #tools
      ><button @click="fromFile"><FolderOpen />From a file…</button></template
    >
    <GalleryGrid :cards @choose="choose" />
  </ModalDialog>
</template>
