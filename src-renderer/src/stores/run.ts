import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { SurfacePlot } from '../../../src-core/case/result';
import type { Case } from '../../../src-core/case/schema';
import type { Run } from '../../../src-main/contracts/records';
import type { Failure } from '../../../src-main/contracts/failure';
import { fingerprint } from '../editor/paths';
import { revealField } from '../editor/reveal';
import { useChecks } from './checks';
import { useEditor } from './editor';
import { useFiles } from './files';
import { service } from './host';
import { useJobs } from './jobs';
import { useShell } from './shell';

/** All of a case that bears on its answer. */
const physics = (problem: Case): string => fingerprint({ ...problem, name: undefined, description: undefined });

/** The solve that the Case page follows, and its result. */
export const useRun = defineStore('run', () => {
  const editor = useEditor();
  const checks = useChecks();
  const jobs = useJobs();
  const shell = useShell();

  /** The case last sent to be solved, until its result shows or it ends otherwise. */
  const pending = shallowRef<{ problem: Case; jobId: string | null } | null>(null);
  const stopped = shallowRef<{ problem: Case; failure: Failure } | null>(null);
  const run = shallowRef<Run | null>(null);
  const surfaces = shallowRef<SurfacePlot[] | null>(null);
  const cached = ref(false);
  const solvedPhysics = ref('');
  const solvedLoad = ref(0);
  /** Rises with each request, so that a late answer to an earlier one is dropped. */
  let turn = 0;

  const editedPhysics = computed(() => physics(editor.problem));
  const stale = computed(() => run.value !== null && solvedPhysics.value !== editedPhysics.value);
  const failure = computed(() =>
    stopped.value && physics(stopped.value.problem) === editedPhysics.value ? stopped.value.failure : null,
  );

  async function present(next: Run, problem: Case, fromHistory: boolean): Promise<void> {
    pending.value = stopped.value = surfaces.value = null;
    run.value = next;
    cached.value = fromHistory;
    solvedPhysics.value = physics(problem);
    solvedLoad.value = editor.loads;
    const plots = await service.surfaces(next.id);
    if (run.value === next && shell.succeeded(plots)) surfaces.value = plots.value;
  }

  async function solve(): Promise<void> {
    shell.page = 'case';
    if (checks.faulty) return revealField(checks.issues[0].path);
    const { problem } = editor;
    if (pending.value?.problem === problem) return;
    const mine = ++turn;
    const stop = (failure: Failure) => {
      if (mine !== turn) return;
      pending.value = null;
      stopped.value = { problem, failure };
      if (failure.code === 'input') checks.refuse(problem, failure);
    };
    stopped.value = null;
    pending.value = { problem, jobId: null };
    const started = await service.startRun(problem);
    if (!started.ok) return stop(started.failure);
    if (mine === turn) pending.value = { problem, jobId: started.value };
    const job = await jobs.ended(started.value);
    if (!job.runId) return stop(job.failure ?? { code: 'cancelled', message: '' });
    const opened = await service.openRun(job.runId);
    if (!opened.ok) return stop(opened.failure);
    if (mine === turn) await present(opened.value, problem, job.cached ?? false);
  }

  /** Puts a past run's case in the editor and its result beside it. */
  async function reopen(runId: string): Promise<void> {
    const opened = await service.openRun(runId);
    if (!shell.succeeded(opened)) return;
    turn++;
    const problem = { ...opened.value.case, name: opened.value.name };
    useFiles().replace(problem);
    await present(opened.value, problem, true);
  }

  /** Brings back the result that showed before a restart, if it is still there. */
  async function resume(runId: string): Promise<void> {
    const opened = await service.openRun(runId);
    if (opened.ok && turn === 0) await present(opened.value, opened.value.case, true);
  }

  return {
    pending,
    failure,
    run,
    surfaces,
    cached,
    /** The case was edited after its solve, as against replaced by another. */
    edited: computed(() => stale.value && solvedLoad.value === editor.loads),
    job: computed(() => jobs.find(pending.value?.jobId ?? null)),
    /** The run, if it answers the case in the editor. */
    current: computed(() => (stale.value ? null : run.value)),
    solve,
    reopen,
    resume,
    cancel: () => void (pending.value?.jobId && jobs.cancel(pending.value.jobId)),
  };
});
