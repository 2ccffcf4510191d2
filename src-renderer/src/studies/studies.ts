import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { cellAt } from '../../../src-core/case/study';
import type { StudyEvent, StudySummary, StudyView } from '../../../src-main/contracts/study-api';
import { useFiles } from '../stores/files';
import { latestOnly, service } from '../stores/host';
import { useRun } from '../stores/run';
import { useShell } from '../stores/shell';
import { gridOf } from './grid';

/** Rows that end within this time are drawn together: the solver needs the cores. */
const REDRAW_MILLISECONDS = 300;

type Rows = Extract<StudyEvent, { type: 'studyRows' }>;

export const isUnderWay = ({ state }: StudySummary): boolean => state === 'running' || state === 'queued';

/** The studies in the history, and the rows of the one on show. */
export const useStudies = defineStore('studies', () => {
  const shell = useShell();
  /** null until the first answer. */
  const all = shallowRef<StudySummary[] | null>(null);
  const failure = ref('');
  const shownId = ref<string | null>(null);
  const opened = shallowRef<{ id: string; view?: StudyView; failure?: string } | null>(null);
  const shown = computed(() => all.value?.find(({ id }) => id === shownId.value));
  const current = computed(() => (opened.value?.id === shownId.value ? opened.value : null));
  const grid = computed(() => current.value?.view && gridOf(current.value.view));

  /** Not yet drawn. They wait while a study is being read, as they may be newer than what is read. */
  let arrived: Rows[] = [];
  let reading = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function takeRows(): void {
    timer = undefined;
    if (reading) return;
    const latest = new Map(arrived.map(({ summary }) => [summary.id, summary]));
    all.value = all.value?.map((study) => (isUnderWay(study) && latest.get(study.id)) || study) ?? null;
    const { id, view } = current.value ?? {};
    const own = arrived.filter(({ summary }) => summary.id === id);
    arrived = [];
    if (!id || !view || !own.length) return;
    const points = view.points.concat(...own.map((rows) => rows.points));
    opened.value = { id, view: { ...view, added: own[own.length - 1].added, points } };
  }

  const read = latestOnly(async () => {
    const id = shownId.value;
    if (!id) return;
    takeRows();
    reading = true;
    const outcome = await service.openStudy(id);
    reading = false;
    if (outcome.ok) opened.value = { id, view: outcome.value };
    else if (shell.connected) opened.value = { id, failure: outcome.failure.message };
    takeRows();
  });

  const refresh = latestOnly(async () => {
    const outcome = await service.studies();
    if (!shell.connected) return;
    const before = shown.value;
    failure.value = outcome.ok ? '' : outcome.failure.message;
    all.value = outcome.ok ? outcome.value : [];
    if (!shown.value) shownId.value = all.value[0]?.id ?? null;
    if (!current.value?.view || JSON.stringify(before) !== JSON.stringify(shown.value)) await read();
  });

  service.subscribe((event) => {
    if (event.type === 'studies' || (event.type === 'connection' && event.connected)) void refresh();
    if (event.type !== 'studyRows') return;
    arrived.push(event);
    timer ??= setTimeout(takeRows, REDRAW_MILLISECONDS);
  });

  async function show(id: string): Promise<void> {
    shownId.value = id;
    await (shown.value ? read() : refresh());
  }

  async function remove({ id, name }: StudySummary): Promise<void> {
    if (!shell.succeeded(await service.deleteStudy(id))) return;
    const run = async () => shell.succeeded(await service.restoreStudy(id)) && show(id);
    shell.tell({ tone: 'plain', message: `Deleted “${name}”.`, action: { label: 'Undo', run } });
  }

  /** Puts a row's case in the editor, and its field in the 3D view. */
  async function openRow(row: number): Promise<void> {
    if (!shownId.value || !grid.value) return;
    const outcome = await service.studyCase(shownId.value, cellAt(grid.value.axes, row));
    if (!shell.succeeded(outcome)) return;
    useFiles().replace(outcome.value);
    await useRun().solve();
  }

  /** Puts a study in the editor, to be changed, widened or saved. */
  async function edit(study: object): Promise<void> {
    // Read as a file is, so that its defaults are filled in.
    const outcome = await service.parseCase('study.json', new TextEncoder().encode(JSON.stringify(study)));
    if (shell.succeeded(outcome)) useFiles().replace(outcome.value.case, null, outcome.value.sweep);
  }

  return {
    all,
    failure,
    shown,
    grid,
    study: computed(() => current.value?.view?.study),
    unreadable: computed(() => current.value?.failure),
    refresh,
    show,
    remove,
    openRow,
    edit,
    pause: async (id: string) => void shell.succeeded(await service.pauseStudy(id)),
    resume: async (id: string) => void shell.succeeded(await service.resumeStudy(id)),
  };
});
