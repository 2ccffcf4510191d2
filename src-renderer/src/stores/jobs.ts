import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { Stage } from '../../../src-core/case/result';
import type { Job } from '../../../src-main/contracts/api';
import type { Outcome } from '../../../src-main/contracts/failure';
import { service } from './host';
import { useShell } from './shell';

export const STAGE_LABELS: Record<Stage, string> = {
  geometry: 'Geometry',
  assembly: 'Assembly',
  preconditioner: 'Preconditioner',
  solve: 'Linear solve',
  outputs: 'Outputs',
};

const ENDED_KEPT = 20;

export const isActive = (job: Job | undefined): boolean => job?.state === 'queued' || job?.state === 'running';

/** The service's queue, oldest first. */
export const useJobs = defineStore('jobs', () => {
  const shell = useShell();
  const all = shallowRef<Job[]>([]);
  const waiting = new Map<string, (job: Job) => void>();
  const find = (id: string | null) => all.value.find((job) => job.id === id);

  function update(job: Job): void {
    const known = find(job.id);
    if (known && !isActive(known)) return;
    const jobs = known ? all.value.map((other) => (other === known ? job : other)) : [...all.value, job];
    const dropped = jobs.filter((other) => !isActive(other) && other !== job).slice(0, -ENDED_KEPT);
    all.value = jobs.filter((other) => !dropped.includes(other));
    if (isActive(job)) return;
    waiting.get(job.id)?.(job);
    waiting.delete(job.id);
  }

  async function refresh(): Promise<void> {
    const outcome = await service.jobs();
    if (outcome.ok) outcome.value.forEach(update);
  }

  service.subscribe((event) => {
    if (event.type === 'job') update(event.job);
    if (event.type === 'connection' && event.connected) void refresh();
  });
  void refresh();

  /** The job once it is done, has failed or was cancelled. */
  function ended(id: string): Promise<Job> {
    const job = find(id);
    return job && !isActive(job) ? Promise.resolve(job) : new Promise((resolve) => waiting.set(id, resolve));
  }

  /** Waits for a job's end, and then reads what it found. */
  async function resultOf<T>(id: string, read: (id: string) => Promise<Outcome<T>>): Promise<Outcome<T>> {
    const { state, failure } = await ended(id);
    return state === 'done' ? read(id) : { ok: false, failure: failure ?? { code: 'cancelled', message: '' } };
  }

  return {
    all,
    active: computed(() => all.value.filter(isActive)),
    find,
    ended,
    resultOf,
    cancel: async (id: string) => void shell.succeeded(await service.cancel(id)),
  };
});
