import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import type { Run, RunSummary } from '../../../src-main/contracts/records';
import { latestOnly, service } from '../stores/host';
import { useShell } from '../stores/shell';

const PAGE = 100;

export const useHistory = defineStore('history', () => {
  const shell = useShell();
  const search = ref('');
  const limit = ref(PAGE);
  /** null until the first answer. */
  const runs = shallowRef<RunSummary[] | null>(null);
  const total = ref(0);
  const failure = ref('');
  /** The two last ticked. */
  const ticked = shallowRef<string[]>([]);
  const compared = shallowRef<Run[]>([]);

  const refresh = latestOnly(async (superseded) => {
    const outcome = await service.history({ search: search.value, limit: limit.value });
    if (superseded()) return;
    failure.value = outcome.ok ? '' : outcome.failure.message;
    runs.value = outcome.ok ? outcome.value.runs : [];
    total.value = outcome.ok ? outcome.value.total : 0;
  });

  const openTicked = latestOnly(async (superseded) => {
    const outcomes = await Promise.all(ticked.value.map((id) => service.openRun(id)));
    if (!superseded())
      compared.value = outcomes.flatMap((outcome) => (shell.succeeded(outcome) ? [outcome.value] : []));
  });

  watch([search, limit], refresh);
  watch(ticked, openTicked);
  service.subscribe((event) => event.type === 'history' && shell.page === 'history' && refresh());

  const untick = (id: string) => (ticked.value = ticked.value.filter((other) => other !== id));

  async function remove({ id, name }: RunSummary): Promise<void> {
    if (!shell.succeeded(await service.deleteRun(id))) return;
    untick(id);
    const run = async () => shell.succeeded(await service.restoreRun(id));
    shell.tell({ tone: 'plain', message: `Deleted “${name}”.`, action: { label: 'Undo', run } });
  }

  async function rename(id: string, name: string): Promise<void> {
    if (shell.succeeded(await service.renameRun(id, name)) && ticked.value.includes(id)) await openTicked();
  }

  return {
    search,
    runs,
    total,
    failure,
    ticked,
    compared,
    refresh,
    remove,
    rename,
    showMore: () => void (limit.value += PAGE),
    tick: (id: string) =>
      void (ticked.value.includes(id) ? untick(id) : (ticked.value = [...ticked.value, id].slice(-2))),
  };
});
