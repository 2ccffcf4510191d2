// Studies as the window sees them: a queue of its own, with everything else read from the history.
import { InputError } from '../../src-core/base/errors';
import { figuresOfResult } from '../../src-core/presentation/figures';
import type { Prediction } from '../../src-core/case/result';
import type { Case } from '../../src-core/case/schema';
import { rowCount, studyAxes } from '../../src-core/case/study';
import { messageOf } from '../contracts/failure';
import type { Launch } from '../contracts/messages';
import type { Definition } from '../contracts/records';
import type { StudyEvent, StudyOperations, StudyPoint, StudyRecord, StudySummary } from '../contracts/study-api';
import type { ExportSource } from '../contracts/tasks';
import { failureOf } from '../platform/failure-of';
import { takeTurns } from '../platform/turns';
import type { Database } from '../store/database';
import { transaction, type Connection } from '../store/sqlite';
import * as store from '../store/studies';
import { estimateStudy } from '../studies/estimate';
import { namedCase } from '../studies/finished';
import type { EndedRow } from '../studies/ledger';
import { defineStudy } from '../studies/plan';
import { runStudy } from '../studies/run';
import type { Handlers } from './arguments';
import type { Settings } from './settings';

export interface StudyHost extends Pick<Settings, 'budget' | 'symmetry'> {
  dataFolder: string;
  database?: Database;
  launch: Launch;
  predict(problem: Case): Promise<Prediction>;
  emit(event: StudyEvent): void;
  tell(message: string): void;
}

interface Active {
  abort: AbortController;
  state: 'queued' | 'running';
  /** Fresher than the history's, once rows have ended. */
  summary?: StudySummary;
  ended: Promise<void>;
}

const pointOf = ({ cell, ...row }: EndedRow): StudyPoint =>
  'error' in row
    ? { cell, error: row.error }
    : { cell, converged: row.result.converged, figures: figuresOfResult(row.result) };

export class Studies {
  private readonly active = new Map<string, Active>();
  private readonly inTurn = takeTurns();

  constructor(private readonly host: StudyHost) {}

  get isBusy(): boolean {
    return this.active.size > 0;
  }

  readonly operations: Handlers<StudyOperations> = {
    estimateStudy: async (study) =>
      estimateStudy(await defineStudy(study, this.host.symmetry), this.host.predict, this.host.budget.threads),
    startStudy: async (study) => {
      const definition = await defineStudy(study, this.host.symmetry);
      const rows = rowCount(studyAxes(study));
      await this.use((db) => store.enterStudy(db, definition, rows));
      this.enqueue(definition);
      return definition.id;
    },
    pauseStudy: (id) => this.pause(id),
    resumeStudy: async (id) => this.enqueue((await this.read(id)).definition),
    studies: async () =>
      this.host.database ? (await this.use(store.listStudies)).map((record) => this.summaryOf(record)) : [],
    openStudy: (id) =>
      this.use(async (db) => {
        const { definition, added } = await store.readStudy(db, id);
        return { study: definition.study, added, points: await store.readPoints(db, id) };
      }),
    studyCase: async (id, cell) => {
      const { definition } = await this.read(id);
      const axes = studyAxes(definition.study);
      if (
        cell.length !== axes.length ||
        axes.some(({ adaptive, values }, axis) => !adaptive && !(cell[axis] in values))
      )
        throw new InputError('The study has no such row.');
      return namedCase(definition, axes, cell);
    },
    deleteStudy: async (id) => {
      await this.pause(id);
      await this.use((db) => transaction(db, () => store.deleteStudy(db, id)));
      this.host.emit({ type: 'studies' });
    },
    restoreStudy: async (id) => {
      await this.use((db) => store.restoreStudy(db, id));
      this.host.emit({ type: 'studies' });
    },
  };

  async exportSource(id: string): Promise<ExportSource> {
    await this.read(id);
    return { kind: 'study', dataFolder: this.host.dataFolder, id };
  }

  async close(): Promise<void> {
    await Promise.all([...this.active.keys()].map((id) => this.pause(id)));
  }

  private summaryOf(record: StudyRecord): StudySummary {
    const active = this.active.get(record.id);
    const isDone = record.settled && record.ended >= record.rows;
    return active?.summary ?? { ...record, state: active?.state ?? (isDone ? 'done' : 'paused') };
  }

  private async pause(id: string): Promise<void> {
    const active = this.active.get(id);
    active?.abort.abort();
    if (active?.state === 'running') await active.ended;
    else if (this.active.delete(id)) this.host.emit({ type: 'studies' });
  }

  private enqueue(definition: Definition): void {
    if (this.active.has(definition.id)) return;
    const active: Active = {
      abort: new AbortController(),
      state: 'queued',
      ended: this.inTurn(async () => {
        if (active.abort.signal.aborted) return;
        active.state = 'running';
        this.host.emit({ type: 'studies' });
        await this.run(definition, active).catch((error) => {
          if (failureOf(error).code !== 'cancelled')
            this.host.tell(`"${definition.name}" stopped: ${messageOf(error)}`);
        });
        this.active.delete(definition.id);
        this.host.emit({ type: 'studies' });
      }),
    };
    this.active.set(definition.id, active);
    this.host.emit({ type: 'studies' });
  }

  private async run(definition: Definition, active: Active): Promise<void> {
    const { launch, budget, database, tell: warn, emit } = this.host;
    const { id, name, study } = definition;
    const [started, keys] = [performance.now(), Object.keys(study.sweep)];
    const counts = { ended: 0, failed: 0, unconverged: 0 };
    let solved = 0;
    await runStudy(definition, {
      ...{ launch, budget, database, warn },
      signal: active.abort.signal,
      onRows(ended, { rows, settled, added }) {
        for (const row of ended) {
          counts.ended++;
          if ('error' in row) counts.failed++;
          else if (!row.result.converged) counts.unconverged++;
          if ('result' in row && !row.cached) solved++;
        }
        const pace = (performance.now() - started) / 1000 / solved;
        const secondsLeft = solved > 0 && settled ? pace * (rows - counts.ended) : undefined;
        const time = new Date().toISOString();
        active.summary = { id, name, time, keys, rows, settled, ...counts, state: 'running', secondsLeft };
        emit({ type: 'studyRows', summary: active.summary, added, points: ended.map(pointOf) });
      },
    });
  }

  private read(id: string) {
    return this.use((db) => store.readStudy(db, id));
  }

  private use<T>(work: (db: Connection) => Promise<T>): Promise<T> {
    const { database } = this.host;
    if (!database) throw new InputError('Studies are kept in the history. Start Ringwave without --no-history.');
    return database.use(work);
  }
}
