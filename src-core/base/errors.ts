import type { Fault } from './codes';

/** Input that Ringwave refuses. One that is made from a code has no sentence until `worded` gives it one. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly fault: Fault;

  /**
   * @param fault a code with its figures, or a host's own sentence
   * @param path dotted path of the key at fault, such as `bodies.0.shape.radius`; the editor shows the error there
   * @param reason the cause and the cure in words, without the path
   */
  constructor(
    fault: Fault | string,
    readonly path?: string,
    readonly reason = typeof fault === 'string' ? fault : undefined,
  ) {
    super(`${path ? `${path}: ` : ''}${reason ?? JSON.stringify(fault)}`);
    this.fault = typeof fault === 'string' ? { code: 'refused', reason: fault } : fault;
  }

  /** The same fault at another key. */
  at(path: string | undefined): InputError {
    return new InputError(this.fault, path, this.reason);
  }
}

/** Runs `action`, and puts `path` before the path of any InputError from it. */
export function within<Value>(path: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw error.at(error.path ? `${path}.${error.path}` : path);
  }
}
