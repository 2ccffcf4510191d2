import type { EChartsOption } from 'echarts';
import type { ECharts } from 'echarts/core';
import { computed, onBeforeUnmount, onMounted, shallowRef, watch, type Ref, type ShallowRef } from 'vue';

export interface Size {
  width: number;
  height: number;
}

/** Keeps a chart in `area`, drawn at most once a frame when anything that `option` reads changes. null clears it. */
export function useChart(
  area: Readonly<Ref<HTMLElement | null>>,
  option: (size: Size) => EChartsOption | null,
): ShallowRef<ECharts | undefined> {
  const library = shallowRef<typeof import('./echarts')>();
  const instance = shallowRef<ECharts>();
  const size = shallowRef<Size>({ width: 0, height: 0 });
  const current = computed(() => (size.value.width ? option(size.value) : null));
  let frame = 0;

  function draw(): void {
    frame = 0;
    if (!current.value || !library.value) return instance.value?.clear();
    const chart = (instance.value ??= library.value.init(area.value, null, { renderer: 'svg', ...size.value }));
    chart.setOption(current.value, true);
    if (chart.getWidth() !== size.value.width || chart.getHeight() !== size.value.height) chart.resize(size.value);
  }

  const resizes = new ResizeObserver(([{ contentRect }]) => {
    // A page that is out of sight has no size, and keeps its chart.
    if (contentRect.width) size.value = { width: contentRect.width, height: contentRect.height };
  });
  onMounted(async () => {
    if (area.value) resizes.observe(area.value);
    library.value = await import('./echarts');
  });
  onBeforeUnmount(() => {
    cancelAnimationFrame(frame);
    resizes.disconnect();
    instance.value?.dispose();
  });
  watch([current, library, size], () => (frame ||= requestAnimationFrame(draw)));
  return instance;
}
