<!-- The chart. The pointer or the arrow keys pick a row; a click or Enter opens it; a drag zooms. -->
<script setup lang="ts">
import { ZoomOut } from 'lucide-vue-next';
import { computed, shallowRef, useTemplateRef } from 'vue';
import { axisTitle, isIn, spanOf, valueAt } from '../../../src-core/presentation/charts/axis';
import type { Dot, StudyChart } from '../../../src-core/presentation/charts/study';
import { useChart } from '../charts/use-chart';
import { useShell } from '../stores/shell';
import { counted, formatNumber } from '../text/format';
import { marginsOf, pixelOf, placeOf, plotOption, type Box } from './plot-option';
import RowCard from './RowCard.vue';
import { useStudies } from './studies';
import { useStudyView } from './view';

/** In pixels: how near to a curve's point the pointer must be, and how far a press must move to be a drag. */
const REACH = 40;
const DRAG = 8;
/** In double precision a narrower span, over its size, has no distinct ticks. */
const NARROWEST = 1e-7;

const props = defineProps<{ plot: StudyChart }>();
const shell = useShell();
const studies = useStudies();
const view = useStudyView();

const size = shallowRef({ width: 0, height: 0 });
useChart(useTemplateRef('area'), (next) => {
  size.value = next;
  return plotOption(props.plot, shell.palette);
});
const box = computed<Box>(() => {
  const { left, right, top, bottom } = marginsOf(props.plot);
  return { x: left, y: top, width: size.value.width - left - right, height: size.value.height - top - bottom };
});

/** The rows that have ended and are on show, line by line. */
const lines = computed(() =>
  props.plot.lines.map((dots) => dots.filter(({ state, x }) => state !== 'waiting' && isIn(props.plot.x.range, x))),
);
const pixel = (dot: Dot, line: number) => pixelOf(box.value, placeOf(props.plot, dot, line));

const pickedRow = shallowRef<number>();
const picked = computed(() => {
  if (pickedRow.value === undefined) return undefined;
  for (const [line, dots] of lines.value.entries()) {
    const index = dots.findIndex(({ row }) => row === pickedRow.value);
    if (index >= 0) return { line, index, row: dots[index].row, pixel: pixel(dots[index], line) };
  }
  return undefined;
});

function nearest([x, y]: number[], within: Dot[][], reach: number): Dot | undefined {
  let found: Dot | undefined;
  within.forEach((dots, line) => {
    for (const dot of dots) {
      const [dotX, dotY] = pixel(dot, line);
      const distance = Math.hypot(dotX - x, dotY - y);
      if (distance < reach) [found, reach] = [dot, distance];
    }
  });
  return found;
}

function pick({ offsetX, offsetY }: PointerEvent): void {
  const { x, y, width, height } = box.value;
  const inside = isIn([x - DRAG, x + width + DRAG], offsetX) && isIn([y, y + height], offsetY);
  const [within, reach] = props.plot.kind === 'map' ? [props.plot.lines, Infinity] : [lines.value, REACH];
  pickedRow.value = inside ? nearest([offsetX, offsetY], within, reach)?.row : undefined;
}

const drag = shallowRef<[from: number, to: number]>();
const band = computed(() => (drag.value && Math.abs(drag.value[1] - drag.value[0]) > DRAG ? spanOf(drag.value) : null));
const clamped = ({ offsetX }: PointerEvent) => Math.min(Math.max(offsetX, box.value.x), box.value.x + box.value.width);

function press(event: PointerEvent): void {
  (event.target as Element).setPointerCapture(event.pointerId);
  drag.value = [clamped(event), clamped(event)];
  pick(event);
}

function move(event: PointerEvent): void {
  if (drag.value) drag.value = [drag.value[0], clamped(event)];
  if (band.value) pickedRow.value = undefined;
  else pick(event);
}

function open(): void {
  if (picked.value) void studies.openRow(picked.value.row);
  pickedRow.value = undefined;
}

function release(): void {
  const [from, to] = band.value?.map((at) => valueAt(props.plot.x, (at - box.value.x) / box.value.width)) ?? [];
  if (drag.value && !band.value) open();
  else if (to - from > NARROWEST * Math.abs(to)) view.choose({ zoom: [from, to] });
  drag.value = undefined;
}

function step(columns: number, rows: number): void {
  if (!picked.value) return void (pickedRow.value = lines.value.flat()[0]?.row);
  const {
    line,
    index,
    pixel: [x],
  } = picked.value;
  const dots = lines.value[line + rows] ?? [];
  const gap = (dot: Dot) => Math.abs(pixel(dot, line + rows)[0] - x);
  const next = rows ? dots.toSorted((a, b) => gap(a) - gap(b))[0] : dots[index + columns];
  if (next) pickedRow.value = next.row;
}

const values = computed(() =>
  lines.value.flat().filter(({ state, value }) => state === 'converged' && value !== undefined),
);
const description = computed(() => {
  const { value, x, kind } = props.plot;
  const [low, high] = spanOf(values.value.map((dot) => dot.value as number)).map((end) => formatNumber(end));
  const range = values.value.length ? `, from ${low} to ${high}` : '';
  return `${kind === 'map' ? 'Heat map' : 'Curves'} of ${axisTitle(value)} over ${axisTitle(x)}: ${counted(values.value.length, 'value')}${range}`;
});

const cardPlace = computed(() => {
  const [x, y] = picked.value?.pixel ?? [0, 0];
  const { width, height } = size.value;
  return {
    ...(x < width / 2 ? { left: `${x + 14}px` } : { right: `${width - x + 14}px` }),
    ...(y < height / 2 ? { top: `${y + 10}px` } : { bottom: `${height - y + 10}px` }),
  };
});
</script>

<template>
  <div class="plot">
    <div ref="area" class="layer" aria-hidden="true" />
    <div
      class="layer"
      :class="{ pointing: picked }"
      role="img"
      tabindex="0"
      :aria-label="description"
      aria-description="The arrow keys pick a row, and Enter opens it in 3D."
      @pointerdown.left="press"
      @pointermove="move"
      @pointerup="release"
      @pointercancel="drag = undefined"
      @pointerleave="pickedRow = undefined"
      @blur="pickedRow = undefined"
      @keydown.left.prevent="step(-1, 0)"
      @keydown.right.prevent="step(1, 0)"
      @keydown.up.prevent="step(0, 1)"
      @keydown.down.prevent="step(0, -1)"
      @keydown.enter.exact="open"
    />
    <div
      v-if="band"
      class="band"
      :style="{ left: `${band[0]}px`, width: `${band[1] - band[0]}px`, top: `${box.y}px`, height: `${box.height}px` }"
    />
    <div v-if="picked" class="ring" :style="{ left: `${picked.pixel[0]}px`, top: `${picked.pixel[1]}px` }" />
    <div aria-live="polite"><RowCard v-if="picked" class="card" :row="picked.row" :style="cardPlace" /></div>
    <button v-if="view.section.zoom" class="link small whole" @click="view.choose({ zoom: undefined })">
      <ZoomOut />Show all
    </button>
  </div>
</template>

<style scoped>
.plot {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: hidden;
  user-select: none;
}
.layer {
  position: absolute !important;
  inset: 0;
  outline-offset: -2px;
}
.pointing {
  cursor: pointer;
}
.band,
.ring,
.card {
  position: absolute;
  pointer-events: none;
}
.band {
  border-inline: 1px solid var(--accent);
  background: color-mix(in srgb, var(--accent) 16%, transparent);
}
.ring {
  width: 14px;
  height: 14px;
  border: 2px solid var(--text);
  border-radius: 50%;
  outline: 1.5px solid var(--panel);
  translate: -50% -50%;
}
.whole {
  position: absolute;
  top: 4px;
  right: 12px;
}
</style>
