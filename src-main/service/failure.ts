// Errors inside a process, failures between processes.
import { InputError } from '../../src-core/case/errors';
import type { Failure, Outcome } from './api';

export const CANCELLED: Failure = { code: 'cancelled', message: 'Cancelled.' };

export class FailureError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.path ? `${failure.path}: ${failure.message}` : failure.message);
  }
}

export const storageError = (message: string) => new FailureError({ code: 'storage', message });

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function failureOf(error: unknown): Failure {
  if (error instanceof FailureError) return error.failure;
  if (error instanceof InputError)
    return { code: 'input', message: error.reason, ...(error.path && { path: error.path }) };
  return { code: 'internal', message: messageOf(error) };
}

export async function attempt<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, failure: failureOf(error) };
  }
}
