import type { Ref } from 'vue';
import { HOME, panned, turned, zoomed, type Orbit } from './orbit';

const ARROWS: Record<string, [dx: number, dy: number] | undefined> = {
  ArrowLeft: [-20, 0],
  ArrowRight: [20, 0],
  ArrowUp: [0, -20],
  ArrowDown: [0, 20],
};
const ZOOM_KEYS: Record<string, number | undefined> = { '+': 1.2, '=': 1.2, '-': 1 / 1.2 };

/** Listeners by which pointer and keyboard move the camera. `hover` is told where an idle pointer is. */
export function steering(
  orbit: Ref<Orbit>,
  radiiPerPixel: () => number,
  hover: (pixel: [number, number] | null) => void,
) {
  let last: [number, number] | null = null;
  const move = (dx: number, dy: number, pan: boolean) =>
    (orbit.value = pan ? panned(orbit.value, dx * radiiPerPixel(), dy * radiiPerPixel()) : turned(orbit.value, dx, dy));

  return {
    pointerdown(event: PointerEvent) {
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      last = [event.clientX, event.clientY];
      hover(null);
    },
    pointermove(event: PointerEvent) {
      if (!last) return hover([event.offsetX, event.offsetY]);
      move(event.clientX - last[0], event.clientY - last[1], event.shiftKey || event.buttons > 1);
      last = [event.clientX, event.clientY];
    },
    lostpointercapture: () => (last = null),
    pointerleave: () => hover(null),
    contextmenu: (event: Event) => event.preventDefault(),
    dblclick: () => (orbit.value = HOME),
    wheel(event: WheelEvent) {
      event.preventDefault();
      orbit.value = zoomed(orbit.value, Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)));
      hover(null);
    },
    keydown(event: KeyboardEvent) {
      if (event.ctrlKey || event.metaKey) return;
      const [arrow, factor] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
      if (arrow) move(...arrow, event.shiftKey);
      else if (factor) orbit.value = zoomed(orbit.value, factor);
      else if (event.key === 'Home') orbit.value = HOME;
      else return;
      event.preventDefault();
    },
  };
}
