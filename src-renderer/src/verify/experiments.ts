import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { VerifyRequest, VerifyResult } from '../../../src-core/case/verify';
import type { Failure, Outcome } from '../../../src-main/contracts/failure';
import { fingerprint } from '../editor/paths';
import { service } from '../stores/host';
import { useJobs } from '../stores/jobs';

export const SURFACES = {
  ellipsoid: 'Ellipsoid',
  bean: 'Bean',
  wigglyTorus: 'Wiggly torus',
  twistedTorus: 'Twisted torus',
};
export const OPERATORS = { S: 'S', K: 'K', Kp: 'K′' };

/** A grid size that an error curve varies. */
export type Size = 'panels' | 'ringPoints';

export interface Experiment {
  request: VerifyRequest;
  result: VerifyResult;
  jobId: string | null;
  curves: Record<Size, [size: number, error: number][]>;
}

/** Of the experiment's own size: the curves show how the error falls on the way to it. */
const CURVE_FRACTIONS = [0.25, 0.4, 0.55, 0.7, 0.85];

/** A grid of one or two panels would leave no curve, so that one runs on to this many. */
const LEAST_PANELS = 4;

function curveSizes(size: Size, own: number): number[] {
  const [step, least, full] = size === 'panels' ? [1, 1, Math.max(own, LEAST_PANELS)] : [2, 4, own];
  const sizes = CURVE_FRACTIONS.map((fraction) => Math.max(least, step * Math.round((fraction * full) / step)));
  return [...new Set([...sizes.filter((smaller) => smaller < full), full])];
}

export const useExperiments = defineStore('experiments', () => {
  const jobs = useJobs();
  const surface = ref<VerifyRequest['surface']>('ellipsoid');
  const operator = ref<VerifyRequest['operator']>('S');
  const ringMethod = ref<NonNullable<VerifyRequest['ringMethod']> | 'automatic'>('automatic');
  /** As typed; the sizes may be blank. */
  const typed = ref<Record<'wavenumber' | Size, number | string>>({ wavenumber: 1, panels: '', ringPoints: '' });

  const done = shallowRef(new Map<string, Experiment>());
  const working = ref<'experiment' | 'curves' | null>(null);
  const jobId = ref<string | null>(null);
  const failed = shallowRef<{ key: string; failure: Failure } | null>(null);
  let stopping = false;

  const errors = computed(() => {
    const { wavenumber, panels, ringPoints } = typed.value;
    const whole = (value: number | string) =>
      String(value).trim() === '' || (Number.isInteger(value) && Number(value) > 0)
        ? undefined
        : 'Enter a whole number, or leave it blank.';
    const positive = typeof wavenumber === 'number' && wavenumber > 0;
    return {
      wavenumber: positive ? undefined : 'Enter a number above 0.',
      panels: whole(panels),
      ringPoints: whole(ringPoints),
    };
  });

  const valid = computed(() => !Object.values(errors.value).some(Boolean));

  const request = computed((): VerifyRequest => {
    const sizes = Object.fromEntries(Object.entries(typed.value).filter(([, value]) => typeof value === 'number'));
    const method = ringMethod.value === 'automatic' ? {} : { ringMethod: ringMethod.value };
    return { surface: surface.value, operator: operator.value, wavenumber: 0, ...sizes, ...method };
  });
  const key = computed(() => fingerprint(request.value));

  const record = (experiment: Experiment) =>
    (done.value = new Map(done.value).set(fingerprint(experiment.request), experiment));

  async function perform(asked: VerifyRequest): Promise<Outcome<VerifyResult>> {
    const started = await service.startVerify(asked);
    if (!started.ok) return started;
    jobId.value = started.value;
    if (stopping) void jobs.cancel(started.value);
    return jobs.resultOf(started.value, service.verifyResult);
  }

  async function work(kind: 'experiment' | 'curves', task: () => Promise<Failure | null>): Promise<void> {
    if (working.value) return;
    const asked = key.value;
    [working.value, failed.value, stopping] = [kind, null, false];
    const failure = await task();
    [working.value, jobId.value] = [null, null];
    if (failure && failure.code !== 'cancelled') failed.value = { key: asked, failure };
  }

  async function runExperiment(): Promise<Failure | null> {
    const asked = request.value;
    const outcome = await perform({ ...asked, plot: true });
    if (!outcome.ok) return outcome.failure;
    record({ request: asked, result: outcome.value, jobId: jobId.value, curves: { panels: [], ringPoints: [] } });
    return null;
  }

  /** Each curve varies one size and holds the other at the experiment's. A grid too coarse to be accepted is left out. */
  async function traceCurves(): Promise<Failure | null> {
    const experiment = done.value.get(key.value);
    if (!experiment) return null;
    const { panels, ringPoints } = experiment.result;
    let curves: Experiment['curves'] = { panels: [], ringPoints: [] };
    for (const size of ['panels', 'ringPoints'] as const) {
      for (const value of curveSizes(size, experiment.result[size])) {
        if (stopping) return null;
        const outcome = await perform({ ...experiment.request, panels, ringPoints, [size]: value });
        if (!outcome.ok && outcome.failure.code !== 'input') return outcome.failure;
        if (outcome.ok) curves = { ...curves, [size]: [...curves[size], [outcome.value[size], outcome.value.error]] };
        record({ ...experiment, curves });
      }
    }
    return null;
  }

  return {
    surface,
    operator,
    ringMethod,
    typed,
    errors,
    request,
    working,
    valid,
    job: computed(() => jobs.find(jobId.value)),
    current: computed(() => done.value.get(key.value)),
    failure: computed(() => (failed.value?.key === key.value ? failed.value.failure : null)),
    /** What was found for a request, if it has run. */
    find: (asked: VerifyRequest) => done.value.get(fingerprint(asked)),
    run: () => valid.value && work('experiment', runExperiment),
    trace: () => work('curves', traceCurves),
    stop() {
      stopping = true;
      if (jobId.value) void jobs.cancel(jobId.value);
    },
  };
});
