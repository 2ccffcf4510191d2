<!-- A case's bodies, painted from back to front on a plain canvas: a gallery would use up the WebGL contexts. -->
<script setup lang="ts">
import { shallowRef, useTemplateRef, watchPostEffect } from 'vue';
import type { Case } from '../../../src-core/case/schema';
import { dot } from '../../../src-core/base/vector';
import { BOUNDARIES } from '../../../src-core/presentation/boundaries';
import { useShell } from '../stores/shell';
import { HOME, basisOf } from '../view/orbit';
import { boxOf, quadsOf, vertexOf, type Tessellation } from '../view/tessellation';
import { inspect } from './inspect';

const [WIDTH, HEIGHT] = [320, 200];

const props = defineProps<{ problem: Case }>();
const shell = useShell();
const canvas = useTemplateRef('canvas');
const tessellations = shallowRef<(Tessellation | null)[]>([]);
void inspect({ problem: props.problem, purpose: 'thumbnail' }).then(
  (found) => (tessellations.value = found.tessellations),
);

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d', { willReadFrequently: true });
  if (!context) return;
  const { right, up, back } = basisOf({ ...HOME, elevation: 0.62 });
  const { bodies, domain } = props.problem;
  const faces = tessellations.value.flatMap((tessellation, body) => {
    if (!tessellation) return [];
    // Of a body that may hold others only the far side is painted.
    const open =
      (domain === 'interior' && body === 0) ||
      (BOUNDARIES[bodies[body].boundary.type]?.isPenetrable && bodies.length > 1 && body === 0);
    return quadsOf(tessellation).flatMap((corners) => {
      const normal = vertexOf(tessellation.normals, corners[0]);
      const facing = dot(normal, back);
      if (open && facing > 0.05) return [];
      const points = corners.map((corner) =>
        [right, up, back].map((axis) => dot(vertexOf(tessellation.positions, corner), axis)),
      );
      return {
        points,
        light: (open ? 0.85 : 0.45) + (open ? -0.3 : 0.5) * facing + (open ? 0 : 0.2) * dot(normal, up),
      };
    });
  });
  const { centre, half } = boxOf(faces.map(({ points }) => points.flat()));
  const zoom = 0.45 * Math.min(WIDTH / half[0], HEIGHT / half[1]);
  const channels = [1, 3, 5].map((at) => parseInt(shell.palette.body.slice(at, at + 2), 16));
  context.clearRect(0, 0, WIDTH, HEIGHT);
  context.lineJoin = 'round';
  for (const { points, light } of faces.sort(
    (a, b) => a.points[0][2] + a.points[2][2] - b.points[0][2] - b.points[2][2],
  )) {
    context.fillStyle = context.strokeStyle = `rgb(${channels.map((channel) => channel * light).join(' ')})`;
    context.beginPath();
    for (const [x, y] of points)
      context.lineTo(WIDTH / 2 + zoom * (x - centre[0]), HEIGHT / 2 - zoom * (y - centre[1]));
    context.closePath();
    context.fill();
    context.stroke();
  }
});
</script>

<template>
  <canvas ref="canvas" :width="WIDTH" :height="HEIGHT" aria-hidden="true" />
</template>

<style scoped>
canvas {
  width: 100%;
}
</style>
