import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { cavityIssue, type Band } from '../../../src-core/case/modes';
import type { Case } from '../../../src-core/case/schema';
import { BOUNDARIES } from '../../../src-core/presentation/boundaries';
import type { Resonances } from '../../../src-main/contracts/api';
import type { Failure } from '../../../src-main/contracts/failure';
import { blankCase } from '../editor/defaults';
import { fingerprint } from '../editor/paths';
import { useChecks } from '../stores/checks';
import { useEditor } from '../stores/editor';
import { service } from '../stores/host';
import { useJobs } from '../stores/jobs';
import { rounded } from '../text/format';
import { boxOf } from '../view/tessellation';

export const WALLS = { given: 'As in the case', hard: BOUNDARIES.hard.name, soft: BOUNDARIES.soft.name };

/** k times the radius of a ball of the same volume, up to which hard or soft walls give a handful of resonances. */
const SUGGESTED_KA = { hard: 4.7, soft: 6.5 };

/** The search for the resonances of the case in the editor. */
export const useSearch = defineStore('resonances', () => {
  const editor = useEditor();
  const checks = useChecks();
  const jobs = useJobs();
  const walls = ref<keyof typeof WALLS>('given');
  /** As typed. Blank, the band starts at 0 and ends where it holds a few resonances. */
  const typed = ref<Record<keyof Band, number | string>>({ from: '', to: '' });

  /** Of an exterior case, the inside of the first body. */
  const cavity = computed((): Case => {
    const { name, medium, lengthUnit, tolerance, domain, bodies } = editor.problem;
    const type = walls.value;
    return {
      ...blankCase(),
      ...{ name, medium, lengthUnit, tolerance, sources: [] },
      domain: 'interior',
      bodies: (domain === 'interior' ? bodies : bodies.slice(0, 1)).map((body) =>
        type === 'given' ? body : { ...body, boundary: { type } },
      ),
    };
  });

  const suggestedEnd = computed(() => {
    const [tessellation] = checks.tessellations;
    const [x, y, z] = boxOf(tessellation ? [tessellation.positions] : []).half;
    const { medium, bodies } = cavity.value;
    const ka = SUGGESTED_KA[bodies[0].boundary.type === 'soft' ? 'soft' : 'hard'];
    return rounded((ka * medium.soundSpeed) / (2 * Math.PI * Math.cbrt(x * y * z)), 2);
  });
  const band = computed((): Band => {
    const read = (value: number | string, blank: number) =>
      typeof value === 'number' ? value : value.trim() ? NaN : blank;
    return { from: read(typed.value.from, 0), to: read(typed.value.to, suggestedEnd.value) };
  });
  const errors = computed(() => ({
    walls: cavityIssue(cavity.value) && 'Resonances are found between hard and soft walls. Choose one of them.',
    from: band.value.from >= 0 ? undefined : 'Enter a frequency of 0 or more.',
    to: band.value.to > (band.value.from || 0) ? undefined : 'Enter a frequency above the start of the band.',
  }));
  const valid = computed(() => !Object.values(errors.value).some(Boolean));

  const key = computed(() => fingerprint([{ ...cavity.value, name: undefined }, band.value]));
  const pending = ref<{ jobId: string | null } | null>(null);
  const found = shallowRef<(Resonances & { key: string; jobId: string }) | null>(null);
  const failed = shallowRef<{ key: string; failure: Failure } | null>(null);
  /** The indices of the mode on show and of its shape. */
  const chosen = ref({ mode: 0, shape: 0 });

  async function start(): Promise<void> {
    if (pending.value || !valid.value) return;
    const asked = key.value;
    [pending.value, failed.value] = [{ jobId: null }, null];
    const started = await service.startModes(cavity.value, band.value);
    const jobId = started.ok ? started.value : '';
    pending.value = { jobId };
    const outcome = started.ok ? await jobs.resultOf(jobId, service.modesResult) : started;
    pending.value = null;
    if (!outcome.ok) return void (failed.value = { key: asked, failure: outcome.failure });
    found.value = { ...outcome.value, key: asked, jobId };
    chosen.value = { mode: 0, shape: 0 };
  }

  return {
    walls,
    typed,
    cavity,
    suggestedEnd,
    errors,
    valid,
    pending,
    chosen,
    job: computed(() => jobs.find(pending.value?.jobId ?? null)),
    /** Resonances show only beside the cavity and the band that they belong to. */
    current: computed(() => (found.value?.key === key.value && !pending.value ? found.value : null)),
    failure: computed(() => (failed.value?.key === key.value ? failed.value.failure : null)),
    start,
    cancel: () => void (pending.value?.jobId && jobs.cancel(pending.value.jobId)),
  };
});
