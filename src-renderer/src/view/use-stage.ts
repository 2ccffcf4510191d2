import {
  computed,
  onActivated,
  onBeforeUnmount,
  onDeactivated,
  onMounted,
  ref,
  shallowRef,
  watch,
  type Ref,
} from 'vue';
import { useShell } from '../stores/shell';
import type { SceneModel } from './model';
import { HOME, projectionOf } from './orbit';
import { drawOverlay } from './overlay';
import type { Stage } from './stage';

/** The time that one period of the wave takes on screen. */
const PERIOD_MILLISECONDS = 2000;

type Canvas = Readonly<Ref<HTMLCanvasElement | null>>;

/** Keeps a WebGL canvas and its flat overlay up to date, with one frame for each change and none otherwise. */
export function useStage(canvas: Canvas, overlay: Canvas, model: () => SceneModel, playing: () => boolean) {
  const shell = useShell();
  const orbit = shallowRef(HOME);
  const size = shallowRef([0, 0]);
  const view = computed(() => projectionOf(orbit.value, model().bounds, size.value[0], size.value[1]));
  const unavailable = ref(false);
  const onScreen = ref(true);
  /** The model that the last frame showed. */
  const drawn = shallowRef<SceneModel | null>(null);
  let stage: Stage | undefined;
  let staged: SceneModel | undefined;
  let frame = 0;
  let overlayStale = true;

  /** True if the canvases now hold the picture. */
  function draw(): boolean {
    cancelAnimationFrame(frame);
    frame = 0;
    if (!stage || !overlay.value || !onScreen.value || !view.value.height) return false;
    if (staged !== model()) stage.show((staged = model()));
    const done = stage.draw(
      view.value,
      shell.palette,
      playing() ? (2 * Math.PI * performance.now()) / PERIOD_MILLISECONDS : 0,
    );
    if (done && overlayStale) drawOverlay(overlay.value, staged, view.value, shell.palette);
    if (done) [drawn.value, overlayStale] = [staged, false];
    if (!done || playing()) frame = requestAnimationFrame(draw);
    return done;
  }

  function redraw(): void {
    overlayStale = true;
    frame ||= requestAnimationFrame(draw);
  }

  const resizes = new ResizeObserver(([{ contentRect }]) => (size.value = [contentRect.width, contentRect.height]));
  onMounted(async () => {
    if (overlay.value) resizes.observe(overlay.value);
    try {
      const { Stage } = await import('./stage');
      if (canvas.value) stage = new Stage(canvas.value, redraw);
    } catch {
      unavailable.value = true;
    }
    redraw();
  });
  onActivated(() => (onScreen.value = true));
  onDeactivated(() => (onScreen.value = false));
  onBeforeUnmount(() => {
    resizes.disconnect();
    stage?.dispose();
    stage = undefined;
  });
  watch([model, view, playing, onScreen, () => shell.palette], redraw);

  /** The picture with its colour bar and ruler, as a PNG file's bytes. */
  async function picture(): Promise<Uint8Array | null> {
    // WebGL keeps a frame only until the task that drew it ends.
    if (!draw() || !canvas.value || !overlay.value) return null;
    const sheet = new OffscreenCanvas(canvas.value.width, canvas.value.height);
    for (const layer of [canvas.value, overlay.value]) sheet.getContext('2d')?.drawImage(layer, 0, 0);
    return new Uint8Array(await (await sheet.convertToBlob()).arrayBuffer());
  }

  return {
    orbit,
    view,
    unavailable,
    onScreen,
    drawn,
    picture,
    read: (x: number, y: number) => stage?.read(view.value, x, y),
  };
}
