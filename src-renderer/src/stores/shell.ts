import { defineStore } from 'pinia';
import { ref, shallowRef, watchEffect } from 'vue';
import type { Notice } from '../../../src-main/contracts/api';
import type { Outcome } from '../../../src-main/contracts/failure';
import { sentence } from '../text/format';
import { service } from './host';

export interface Toast {
  tone: 'plain' | 'warning' | 'error';
  message: string;
  action?: { label: string; run(): void };
}

const COLOURS = [
  'ground',
  'panel',
  'line',
  'edge',
  'text',
  'muted',
  'accent',
  'second',
  'good',
  'bad',
  'body',
] as const;
/** The theme's colours as #rrggbb, for what CSS cannot paint. */
export type Palette = Record<(typeof COLOURS)[number], string>;
export const FONT = "'Inter Variable', system-ui, sans-serif";

const TOAST_MILLISECONDS = { plain: 5000, withAction: 15_000 };
const MOST_TOASTS = 4;

function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  // The bundler shortens #ffffff to #fff.
  const read = (name: string) =>
    style
      .getPropertyValue(`--${name}`)
      .trim()
      .replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
  return Object.fromEntries(COLOURS.map((name) => [name, read(name)])) as Palette;
}

/** For pictures that go on paper, whatever the theme. */
export function lightPalette(): Palette {
  const { dataset } = document.documentElement;
  const { theme } = dataset;
  dataset.theme = 'light';
  const palette = readPalette();
  dataset.theme = theme;
  return palette;
}

/** What belongs to the window as a whole: its page, theme and messages. */
export const useShell = defineStore('shell', () => {
  const page = ref('case');
  const connected = ref(true);
  const theme = ref<'system' | 'light' | 'dark'>('system');
  const palette = shallowRef(readPalette());
  const toasts = shallowRef<(Toast & { id: number })[]>([]);

  const darkSystem = matchMedia('(prefers-color-scheme: dark)');
  function applyTheme(): void {
    const system = darkSystem.matches ? 'dark' : 'light';
    document.documentElement.dataset.theme = theme.value === 'system' ? system : theme.value;
    palette.value = readPalette();
  }
  darkSystem.addEventListener('change', applyTheme);
  watchEffect(applyTheme);

  let toastCount = 0;
  const dismiss = (id: number) => void (toasts.value = toasts.value.filter((toast) => toast.id !== id));

  /** Warnings and errors stay until they are dismissed. */
  function tell(toast: Toast): void {
    const id = toastCount++;
    const others = toasts.value.filter(({ message, action }) => action || message !== toast.message);
    toasts.value = [...others, { ...toast, id }].slice(-MOST_TOASTS);
    if (toast.tone === 'plain') setTimeout(dismiss, TOAST_MILLISECONDS[toast.action ? 'withAction' : 'plain'], id);
  }

  /** Tells the user of a failure. */
  function succeeded<T>(outcome: Outcome<T>): outcome is { ok: true; value: T } {
    if (outcome.ok) return true;
    const { code, path, message } = outcome.failure;
    if (code !== 'cancelled' && connected.value)
      tell({ tone: 'error', message: path ? `${path}: ${message}` : sentence(message) });
    return false;
  }

  /** False if the file was not written. */
  async function saveBytes(name: string, bytes: Uint8Array): Promise<boolean> {
    const outcome = await service.saveBytes(name, bytes);
    if (!succeeded(outcome) || !outcome.value) return false;
    tell({ tone: 'plain', message: `Saved ${outcome.value.name}.` });
    return true;
  }

  const noticed = new Set<number>();
  function notice({ id, message }: Notice): void {
    if (!noticed.has(id)) tell({ tone: 'warning', message });
    noticed.add(id);
  }
  service.subscribe((event) => {
    if (event.type === 'notice') notice(event.notice);
    if (event.type === 'connection') connected.value = event.connected;
  });
  void service.notices().then((all) => all.ok && all.value.forEach(notice));

  return { page, connected, theme, palette, toasts, tell, dismiss, succeeded, saveBytes };
});
