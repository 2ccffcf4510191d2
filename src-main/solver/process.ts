import type { Progress } from '../../src-core/case/result';
import { describeAddressLimit, IS_ADDRESS_LIMITED } from '../../src-core/backend/host';
import { type Outcome, CANCELLED, FailureError } from '../contracts/failure';
import type { Child, Launch, TaskInput, TaskName, TaskOutput } from '../contracts/messages';
import type { Budget } from '../contracts/tasks';
import { takeTurns } from '../platform/turns';

export interface CallOptions {
  onProgress?(progress: Progress): void;
  /** Aborting ends the process, the only way to interrupt a hot loop. */
  signal?: AbortSignal;
}

/** A solver process that serves calls in turn, and is started again whenever it is needed and gone. */
export class SolverProcess {
  private child?: Child;
  private current?: CallOptions & { settle(outcome: Outcome<unknown>): void };
  private closed = false;
  private readonly inTurn = takeTurns();

  /** @param role shows in the system's list of processes */
  constructor(
    private readonly launch: Launch,
    private readonly role: string,
    private readonly budget: Budget,
  ) {}

  call<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    options: CallOptions = {},
  ): Promise<TaskOutput<Name>> {
    return this.inTurn(async () => {
      const { signal } = options;
      if (this.closed || signal?.aborted) throw new FailureError(CANCELLED);
      const stop = () => this.stop();
      const outcome = await new Promise<Outcome<unknown>>((settle) => {
        this.current = { ...options, settle };
        signal?.addEventListener('abort', stop);
        (this.child ??= this.start()).send({ task, input });
      });
      signal?.removeEventListener('abort', stop);
      this.current = undefined;
      if (!outcome.ok) throw new FailureError(outcome.failure);
      return outcome.value as TaskOutput<Name>;
    });
  }

  /** Starts the process and its threads ahead of need. Should that fail, the next real call will say why. */
  warmUp(): void {
    if (!this.child) this.call('warmUp', undefined).catch(() => undefined);
  }

  /** Ends the process, and with it the call under way. */
  stop(): void {
    this.child?.kill();
    this.child = undefined;
    this.current?.settle({ ok: false, failure: CANCELLED });
  }

  close(): void {
    this.closed = true;
    this.stop();
  }

  private start(): Child {
    const child = this.launch([this.role, String(this.budget.threads), String(this.budget.memoryBytes)], {
      onReply: (reply) => {
        if (this.child !== child) return;
        if ('progress' in reply) this.current?.onProgress?.(reply.progress);
        else this.current?.settle(reply.outcome);
      },
      onExit: (cause) => {
        if (this.child !== child) return;
        this.child = undefined;
        const cure = IS_ADDRESS_LIMITED
          ? `If it ran short of memory, raise ${describeAddressLimit()}`
          : 'If the machine ran short of memory, close other programs';
        const message = `The solver stopped ${cause}. ${cure} or loosen the tolerance, and try again.`;
        this.current?.settle({ ok: false, failure: { code: 'solver', message } });
      },
    });
    return child;
  }
}
