// The service behind the window: the same object under Electron and in the browser host.
import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError } from '../../src-core/base/errors';
import { formatCase } from '../../src-core/case/format';
import { caseAtMode } from '../../src-core/case/modes';
import { parseCase } from '../../src-core/case/parse';
import type { Case } from '../../src-core/case/schema';
import type { Example, Notice, Operations, ServiceEvent } from '../contracts/api';
import type { Outcome } from '../contracts/failure';
import type { Launch } from '../contracts/messages';
import { runName } from '../contracts/records';
import type { StudyOperations } from '../contracts/study-api';
import type { SolveRequest, SolvedCase } from '../contracts/tasks';
import { readCaseFile } from '../formats/case-file';
import { parseCaseOrStudy } from '../formats/study-file';
import { attempt } from '../platform/failure-of';
import { EXAMPLE_FOLDER, version } from '../platform/installation';
import { SolverProcess, type CallOptions } from '../solver/process';
import { Database } from '../store/database';
import { SavedJson } from '../store/saved-json';
import { dispatch, OPERATION_ARGUMENTS, type Handlers } from './arguments';
import { cavityOf } from './cavity';
import { exportFormats, Exports } from './exports';
import { History } from './history';
import { JobQueue } from './queue';
import { runCase } from './runner';
import type { Settings } from './settings';
import { Studies } from './studies';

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
  private readonly exports: Exports;
  private readonly draft: SavedJson;
  readonly operations: Handlers<Operations>;
  /** Apart, so that a prediction, a picture and a file never wait behind a solve, or behind each other. */
  private readonly processes: Record<'solve' | 'predict' | 'view' | 'read' | 'export', SolverProcess>;

  constructor(private readonly options: ServiceOptions) {
    const { dataFolder, launch, budget } = options;
    if (options.history) this.database = new Database(dataFolder, (message) => this.tell(message));
    this.history = new History(this.database, () => this.emit({ type: 'history' }));
    this.draft = new SavedJson(join(dataFolder, 'draft.json'));
    const start = (role: string) => new SolverProcess(launch, role, budget);
    this.processes = {
      solve: start('solve'),
      predict: start('predict'),
      view: start('view'),
      read: start('read'),
      export: start('export'),
    };
    this.processes.solve.warmUp();
    const { symmetry } = options;
    this.studies = new Studies({
      ...options,
      database: this.database,
      predict: (problem) => this.processes.predict.call('predict', { problem, symmetry }),
      emit: (event) => this.emit(event),
      tell: (message) => this.tell(message),
    });
    this.exports = new Exports(this.processes.export, {
      run: async (id) => {
        const { run, solution } = await this.history.open(id);
        return { kind: 'solve', document: run.result, name: run.name, problem: run.case, solution };
      },
      study: (id) => this.studies.exportSource(id),
      verify: (id) => this.queue.kept('verify', id),
      modes: (id) => this.queue.kept('modes', id),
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
        async (options) => {
          const document = await this.onSolver(options, (solver, watch) => solver.call('verify', request, watch));
          return { kept: { kind: 'verify', document, request } };
        },
      ),
    startModes: async (input, band) => {
      const request = { problem: await cavityOf(input, band), band, symmetry: this.options.symmetry };
      const { problem } = request;
      return this.queue.add('modes', runName(problem), async (options) => {
        const { result, shapes } = await this.onSolver(options, (solver, watch) =>
          solver.call('modes', request, watch),
        );
        return { kept: { kind: 'modes', document: result, name: runName(problem), problem, shapes } };
      });
    },
    cancel: (jobId) => this.queue.cancel(jobId),
    jobs: () => this.queue.jobs(),
    verifyResult: (jobId) => this.queue.kept('verify', jobId).document,
    modesResult: (jobId) => {
      const { problem, document, shapes } = this.queue.kept('modes', jobId);
      const shapeIds = shapes.map((own, mode) => own.map((_, shape) => [jobId, mode, shape].join('/')));
      return { case: problem, result: document, shapeIds };
    },

    openRun: async (runId) => (await this.history.open(runId)).run,
    surfaces: async (runId) => this.processes.view.call('surfaces', await this.solved(runId)),
    slice: async (runId, slice) => this.processes.view.call('slice', { ...(await this.solved(runId)), slice }),
    farField: async (runId, directions) =>
      this.processes.view.call('farField', { ...(await this.solved(runId)), directions }),

    exportFormats,
    exportFile: (kind, id, extension) => this.exports.render(kind, id, extension),

    history: (query) => this.history.list(query),
    renameRun: (runId, name) => this.history.rename(runId, name),
    deleteRun: (runId) => this.history.delete(runId),
    restoreRun: (runId) => this.history.restore(runId),

    loadDraft: () => this.draft.read(),
    saveDraft: (draft) => this.draft.write(draft),
    notices: () => this.notices,

    parseCase: async (name, bytes) => ({ name, ...(await parseCaseOrStudy(name, bytes)) }),
    inspectShape: (name, bytes, options) => this.processes.read.call('inspectShape', { name, bytes, options }),
    readMeasured: (name, bytes) => this.processes.read.call('readMeasured', { name, bytes }),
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

  /** @param id of a run, or of a mode's shape */
  private async solved(id: string): Promise<SolvedCase> {
    const [jobId, mode, shape] = id.split('/');
    if (mode === undefined) {
      const { run, solution } = await this.history.open(id);
      return { problem: run.case, solution };
    }
    const { problem, document, shapes } = this.queue.kept('modes', jobId);
    const solution = shapes[Number(mode)]?.[Number(shape)];
    if (!solution) throw new InputError('The search found no such mode shape.');
    return { problem: caseAtMode(problem, document.modes[Number(mode)].wavenumber), solution };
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
