// Turns whatever was thrown into a failure, with the cure that this process's limits allow.
import { InputError } from '../../src-core/base/errors';
import { reasonOf } from '../../src-core/presentation/messages';
import { describeAddressLimit, IS_ADDRESS_LIMITED } from '../../src-core/backend/host';
import { FailureError, messageOf, USUAL_HOST, type Failure, type Outcome } from '../contracts/failure';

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
