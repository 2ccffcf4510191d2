// The service behind the window: the same object under Electron and in the browser host.
import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError } from '../../src-core/case/errors';
import { formatCase } from '../../src-core/case/format';
import { parseCase } from '../../src-core/case/parse';
import type { Case } from '../../src-core/case/schema';
import { readCaseFile } from '../files/case-file';
import { parseCaseOrStudy } from '../files/study-file';
import { EXAMPLE_FOLDER, version } from '../installation';
import type { Launch } from '../solver/messages';
import { SolverProcess, type CallOptions } from '../solver/process';
import type { SolveRequest } from '../solver/tasks';
import { Database } from '../store/database';
import type { Example, Notice, Operations, Outcome, ServiceEvent } from './api';
import { dispatch, OPERATION_ARGUMENTS, type Handlers } from './arguments';
import { attempt } from './failure';
import { History } from './history';
import { JobQueue } from './queue';
import { runCase, runName } from './runner';
import { SavedJson } from './saved-json';
import type { Settings } from './settings';
import { Studies } from './studies';
import type { StudyOperations } from './study-api';

/** WebAssembly never gives memory back, so the solver's process is replaced after a run that took more than this. */
const KEPT_BYTES = 2 ** 29;

export interface ServiceOptions extends Settings {
  dataFolder: string;
  launch: Launch;
}

async function readExamples(): Promise<Example[]> {
  const names = (await readdir(EXAMPLE_FOLDER)).filter((name) => name.endsWith('.json')).sort();
  return Promise.all(
    names.map(async (name) => ({ id: basename(name, '.json'), case: await readCaseFile(join(EXAMPLE_FOLDER, name)) })),
  );
}

export class Service {
  private readonly listeners = new Set<(event: ServiceEvent) => void>();
  private readonly notices: Notice[] = [];
  private readonly queue = new JobQueue((job) => this.emit({ type: 'job', job }));
  private readonly database?: Database;
  private readonly history: History;
  private readonly studies: Studies;
  private readonly draft: SavedJson;
  readonly operations: Handlers<Operations>;
  /** Three processes, so that neither a prediction nor a picture ever waits behind a solve, or behind the other. */
  private readonly processes: Record<'solve' | 'predict' | 'view', SolverProcess>;

  constructor(private readonly options: ServiceOptions) {
    const { dataFolder, launch, budget } = options;
    if (options.history) this.database = new Database(dataFolder, (message) => this.tell(message));
    this.history = new History(this.database, () => this.emit({ type: 'history' }));
    this.draft = new SavedJson(join(dataFolder, 'draft.json'));
    const start = (role: string) => new SolverProcess(launch, role, budget);
    this.processes = { solve: start('solve'), predict: start('predict'), view: start('view') };
    this.processes.solve.warmUp();
    const { symmetry } = options;
    this.studies = new Studies({
      ...options,
      database: this.database,
      predict: (problem) => this.processes.predict.call('predict', { problem, symmetry }),
      solve: (problem) =>
        this.onSolver({}, (solver, watch) => solver.call('solve', { problem, symmetry, rules: [] }, watch)),
      emit: (event) => this.emit(event),
      tell: (message) => this.tell(message),
    });
    this.operations = { ...this.ownOperations, ...this.studies.operations };
  }

  /** Runs one of `Operations`. The name and the arguments come from the window, and are checked here. */
  call(name: string, args: unknown): Promise<Outcome<unknown>> {
    return attempt(() => dispatch(OPERATION_ARGUMENTS, this.operations, name, args));
  }

  subscribe(listener: (event: ServiceEvent) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  isBusy(): boolean {
    return this.studies.isBusy || this.queue.jobs().some(({ state }) => state === 'running');
  }

  async close(): Promise<void> {
    for (const { id } of this.queue.jobs()) this.queue.cancel(id);
    for (const process of Object.values(this.processes)) process.close();
    await Promise.all([this.draft.settled(), this.studies.close()]);
  }

  private readonly ownOperations: Handlers<Omit<Operations, keyof StudyOperations>> = {
    about: () => ({ version: version(), dataFolder: this.options.dataFolder, ...this.options.budget }),
    examples: readExamples,
    predict: async (input) => {
      const request = { problem: parseCase(input), symmetry: this.options.symmetry };
      // The window is up and has a case to show, so pictures will be wanted next.
      return this.processes.predict.call('predict', request).finally(() => this.processes.view.warmUp());
    },

    startRun: (input) => {
      const problem = parseCase(input);
      return this.queue.add('solve', runName(problem), (options) => this.solve(problem, options));
    },
    startVerify: (request) =>
      this.queue.add(
        'verify',
        `${request.surface}, k = ${request.wavenumber}, ${request.operator}`,
        async (options) => ({
          verifyResult: await this.onSolver(options, (solver, watch) => solver.call('verify', request, watch)),
        }),
      ),
    cancel: (jobId) => this.queue.cancel(jobId),
    jobs: () => this.queue.jobs(),
    verifyResult: (jobId) => {
      const result = this.queue.verifyResult(jobId);
      if (!result) throw new InputError('This verification has no result. Run it again.');
      return result;
    },

    openRun: async (runId) => (await this.history.open(runId)).run,
    surfaces: async (runId) => this.processes.view.call('surfaces', await this.solved(runId)),
    slice: async (runId, slice) => this.processes.view.call('slice', { ...(await this.solved(runId)), slice }),
    farField: async (runId, directions) =>
      this.processes.view.call('farField', { ...(await this.solved(runId)), directions }),

    history: (query) => this.history.list(query),
    renameRun: (runId, name) => this.history.rename(runId, name),
    deleteRun: (runId) => this.history.delete(runId),
    restoreRun: (runId) => this.history.restore(runId),

    loadDraft: () => this.draft.read(),
    saveDraft: (draft) => this.draft.write(draft),
    notices: () => this.notices,

    parseCase: async (name, bytes) => ({ name, ...(await parseCaseOrStudy(name, bytes)) }),
    inspectShape: async (...args) => (await import('../files/shapes/inspect')).inspectShapeFile(...args),
    formatCase,
  };

  private async solve(problem: Case, options: CallOptions) {
    const { budget, symmetry } = this.options;
    const solve = (request: SolveRequest) =>
      this.onSolver(options, (solver, watch) => solver.call('solve', request, watch));
    const warn = (message: string) => this.tell(message);
    const { cached, ...stored } = await runCase(problem, solve, { ...budget, database: this.database, symmetry, warn });
    this.history.add(stored);
    return { runId: stored.run.id, cached };
  }

  /** Leaves a warm process behind, whether the work ends, is cancelled or crashes. */
  private async onSolver<T>(
    { signal, onProgress }: CallOptions,
    work: (solver: SolverProcess, watch: CallOptions) => Promise<T>,
  ): Promise<T> {
    const solver = this.processes.solve;
    let bytes = 0;
    const watch: CallOptions = {
      signal,
      onProgress(progress) {
        bytes = Math.max(bytes, progress.prediction.bytes);
        onProgress?.(progress);
      },
    };
    try {
      return await work(solver, watch);
    } finally {
      if (bytes > KEPT_BYTES) solver.stop();
      solver.warmUp();
    }
  }

  private async solved(runId: string) {
    const { run, solution } = await this.history.open(runId);
    return { problem: run.case, solution };
  }

  private tell(message: string): void {
    if (this.notices.some((notice) => notice.message === message)) return;
    const notice = { id: this.notices.length + 1, message };
    this.notices.push(notice);
    this.emit({ type: 'notice', notice });
  }

  private emit(event: ServiceEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}
