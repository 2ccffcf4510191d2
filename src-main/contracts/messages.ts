// What passes between the service and a solver process, alike under Node and Electron.
import type { Progress } from '../../src-core/case/result';
import type { Outcome } from './failure';
import type { Tasks } from './tasks';

export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

/** The next request is sent only after this one's outcome, so messages need no ids. */
export interface Request {
  task: TaskName;
  input: unknown;
}

export type Reply = { progress: Progress } | { outcome: Outcome<unknown> };

/** A solver process as its parent sees it. */
export interface Child {
  send(request: Request): void;
  kill(): void;
}

interface ChildListeners {
  onReply(reply: Reply): void;
  /** `cause` completes "The solver stopped …". */
  onExit(cause: string): void;
}

/** Starts the solver's entry with these arguments: its role, threads and memory in bytes. */
export type Launch = (args: string[], listeners: ChildListeners) => Child;
