<script setup lang="ts">
import { Plus } from 'lucide-vue-next';
import { ref } from 'vue';
import { useEditor } from '../../stores/editor';
import { rounded } from '../../text/format';
import { plainBody, type Body } from '../defaults';
import { boxInCaseUnits } from '../extent';
import { revealField } from '../reveal';
import ShapeGallery from '../shapes/ShapeGallery.vue';

const editor = useEditor();
const choosing = ref(false);

/** Well inside a cavity, or else clear of the other bodies and of the ground. */
function room(): { radius: number; position: number[] } {
  const { domain, ground } = editor.problem;
  const { centre, half } = boxInCaseUnits(domain === 'interior' ? 0 : undefined);
  const tidy = (position: number[]) => position.map((part) => (Math.abs(part) < 0.01 * half[0] ? 0 : rounded(part, 3)));
  if (domain === 'interior') return { radius: Math.min(...half) / 4, position: tidy(centre) };
  const radius = Math.max(...boxInCaseUnits(0).half) / 2;
  return {
    radius,
    position: tidy([centre[0] + half[0] + 2 * radius, centre[1], Math.max(centre[2], ground ? 2 * radius : -Infinity)]),
  };
}

function add({ shape, scale }: Pick<Body, 'shape' | 'scale'>): void {
  const path = `bodies.${editor.problem.bodies.length}`;
  editor.set({ [path]: { ...plainBody(shape), scale, position: room().position } });
  void revealField(path);
}
</script>

<template>
  <div class="row bar">
    <button class="link" aria-haspopup="dialog" @click="choosing = true"><Plus />Add body</button>
    <ShapeGallery v-if="choosing" place="added" :radius="room().radius" @choose="add" @close="choosing = false" />
  </div>
</template>

<style scoped>
.bar {
  min-height: 0;
  padding-left: 6px;
}
</style>
