// Errors inside a process, failures between processes.
import { InputError } from '../../src-core/base/errors';
import { reasonOf, worded } from '../../src-core/presentation/messages';
import type { Host } from '../../src-core/presentation/messages/wording';
import { describeAddressLimit, IS_ADDRESS_LIMITED } from '../../src-core/backend/host';
import type { Failure, Outcome } from './api';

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

const NO_MEMORY = /allocation failed|out of memory|(could not|cannot|unable to) (allocate|grow)/i;

export function failureOf(error: unknown): Failure {
  if (error instanceof FailureError) return error.failure;
  if (error instanceof InputError)
    return {
      code: 'input',
      message: reasonOf(error, USUAL_HOST),
      fault: error.fault,
      ...(error.path && { path: error.path }),
    };
  const message = messageOf(error);
  if (!NO_MEMORY.test(message)) return { code: 'internal', message };
  if (IS_ADDRESS_LIMITED) {
    const cure = `Raise ${describeAddressLimit()}, or use fewer --threads or less --memory.`;
    return { code: 'solver', message: `The process was refused memory (${message}). ${cure}` };
  }
  const cure = 'Close other programs, or set --memory to what is really free, and try again.';
  return { code: 'solver', message: `The machine ran out of memory (${message}). ${cure}` };
}

export async function attempt<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, failure: failureOf(error) };
  }
}
