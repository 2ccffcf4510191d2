import { InputError } from '../../src-core/base/errors';
import type { Progress } from '../../src-core/case/result';
import type { Job } from '../contracts/api';
import type { Report } from '../contracts/report';
import { attempt } from '../platform/failure-of';
import { takeTurns } from '../platform/turns';
import type { CallOptions } from '../solver/process';

const ENDED_JOBS_KEPT = 50;
/** GMRES reports every iteration, far more often than a window can draw. */
const PROGRESS_MILLISECONDS = 40;

/** An answer that the history does not take, and that lasts as long as its job is listed. */
type Kept = Extract<Report, { kind: 'verify' | 'modes' }>;

type Product = Pick<Job, 'runId' | 'cached'> & { kept?: Kept };

interface Entry {
  job: Job;
  abort: AbortController;
  kept?: Kept;
}

const hasEnded = ({ state }: Job) => state !== 'queued' && state !== 'running';

/** Runs jobs one at a time, in the order given, and announces every change. */
export class JobQueue {
  private readonly entries = new Map<string, Entry>();
  private readonly inTurn = takeTurns();

  constructor(private readonly announce: (job: Job) => void) {}

  add(kind: Job['kind'], name: string, work: (options: CallOptions) => Promise<Product>): string {
    const entry: Entry = {
      job: { id: crypto.randomUUID(), kind, name, state: 'queued' },
      abort: new AbortController(),
    };
    this.entries.set(entry.job.id, entry);
    this.announce(entry.job);
    void this.inTurn(() => this.run(entry, work));
    return entry.job.id;
  }

  /** Does nothing to a job that has ended. */
  cancel(id: string): void {
    const entry = this.entries.get(id);
    if (!entry) return;
    this.update(entry, { state: 'cancelled' });
    entry.abort.abort();
  }

  jobs(): Job[] {
    return [...this.entries.values()].map(({ job }) => job);
  }

  kept<Kind extends Kept['kind']>(kind: Kind, id: string): Extract<Kept, { kind: Kind }> {
    const kept = this.entries.get(id)?.kept;
    if (kept?.kind === kind) return kept as Extract<Kept, { kind: Kind }>;
    throw new InputError(`This ${kind === 'verify' ? 'verification' : 'search'} has no result. Run it again.`);
  }

  private async run(entry: Entry, work: (options: CallOptions) => Promise<Product>): Promise<void> {
    if (hasEnded(entry.job)) return;
    this.update(entry, { state: 'running' });
    let timer: NodeJS.Timeout | undefined;
    const onProgress = (progress: Progress) => {
      entry.job = { ...entry.job, progress };
      timer ??= setTimeout(() => {
        timer = undefined;
        this.update(entry, {});
      }, PROGRESS_MILLISECONDS);
    };
    const outcome = await attempt(() => work({ signal: entry.abort.signal, onProgress }));
    clearTimeout(timer);
    if (outcome.ok) {
      const { kept, ...product } = outcome.value;
      entry.kept = kept;
      this.update(entry, { state: 'done', ...product });
    } else {
      this.update(entry, { state: 'failed', failure: outcome.failure });
    }
    for (const { id } of this.jobs().filter(hasEnded).slice(0, -ENDED_JOBS_KEPT)) this.entries.delete(id);
  }

  private update(entry: Entry, change: Partial<Job>): void {
    if (hasEnded(entry.job)) return;
    entry.job = { ...entry.job, ...change };
    this.announce(entry.job);
  }
}
