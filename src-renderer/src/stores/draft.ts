// What the window remembers across a restart.
import { watch } from 'vue';
import { useViewSettings } from '../view/settings';
import { useEditor, type Sheet } from './editor';
import { latestOnly, service } from './host';
import { useRun } from './run';
import { useShell } from './shell';

const VERSION = 1;
const PAUSE_MILLISECONDS = 250;

interface Draft {
  version: typeof VERSION;
  sheet: Sheet;
  runId: string | null;
  theme: ReturnType<typeof useShell>['theme'];
  colourMap: ReturnType<typeof useViewSettings>['colourMap'];
}

/** True if the editor can lay it out. Its values may be anything: they are checked like typed ones. */
function isDraft(value: unknown): value is Draft {
  const draft = value as Partial<Draft> | null;
  const problem = draft?.version === VERSION ? draft.sheet?.problem : undefined;
  return Boolean(
    problem?.medium &&
    Array.isArray(problem.outputs?.points) &&
    Array.isArray(problem.outputs.farField?.directions) &&
    Array.isArray(problem.bodies) &&
    problem.bodies.every((body) => body?.shape && body.boundary) &&
    Array.isArray(problem.sources) &&
    problem.sources.every((source) => source?.type),
  );
}

/** Restores the last draft, or opens the first example; from then on saves each change. */
export async function keepDraft(): Promise<void> {
  const editor = useEditor();
  const shell = useShell();
  const view = useViewSettings();
  const [stored, examples] = await Promise.all([service.loadDraft(), service.examples()]);
  const draft = stored.ok && isDraft(stored.value) ? stored.value : null;
  if (draft) {
    editor.sheet = draft.sheet;
    shell.theme = draft.theme ?? shell.theme;
    view.colourMap = draft.colourMap ?? view.colourMap;
  } else if (shell.succeeded(examples) && examples.value.length) editor.startWith(examples.value[0].case);

  const run = useRun();
  if (draft?.runId) void run.resume(draft.runId);

  const snapshot = (): Draft => ({
    version: VERSION,
    sheet: editor.sheet,
    runId: run.current?.id ?? null,
    theme: shell.theme,
    colourMap: view.colourMap,
  });
  let warned = false;
  const save = latestOnly(async () => {
    const outcome = await service.saveDraft(snapshot());
    if (!outcome.ok && !warned) warned = !shell.succeeded(outcome);
  });
  // The first change is saved at once and a burst of them once more at its end, so closing the window loses nothing.
  let timer: ReturnType<typeof setTimeout> | undefined;
  let changed = false;
  function flush(): void {
    timer = changed ? setTimeout(flush, PAUSE_MILLISECONDS) : undefined;
    if (changed) void save();
    changed = false;
  }
  watch([snapshot, () => shell.connected], () => {
    changed = true;
    if (!timer) flush();
  });
  addEventListener('pagehide', flush);
}
