// Failures: errors inside a process, data between processes.
import type { Fault } from '../../src-core/base/codes';
import { InputError } from '../../src-core/base/errors';
import { worded } from '../../src-core/presentation/messages';
import type { Host } from '../../src-core/presentation/messages/wording';

export interface Failure {
  /** `input`: refused, and the user can mend it. `solver`: its process died. `storage`: disk or database. */
  code: 'input' | 'cancelled' | 'solver' | 'storage' | 'internal';
  /** The cause and the cure, without the path. */
  message: string;
  /** Dotted path of the key at fault, such as `bodies.0.shape.radius`. */
  path?: string;
  /** Of refused input: its stable code and figures. */
  fault?: Fault;
}

/** Failures travel as data, since IPC strips an error of all but its message. */
export type Outcome<T> = { ok: true; value: T } | { ok: false; failure: Failure };

export const CANCELLED: Failure = { code: 'cancelled', message: 'Cancelled.' };

export class FailureError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.path ? `${failure.path}: ${failure.message}` : failure.message);
  }
}

export const storageError = (message: string) => new FailureError({ code: 'storage', message });

/** Every host takes the command line's options. */
export const USUAL_HOST: Host = { moreMemory: 'allow more with --memory' };

export function messageOf(error: unknown): string {
  if (error instanceof InputError) return worded(error, USUAL_HOST).message;
  return error instanceof Error ? error.message : String(error);
}
