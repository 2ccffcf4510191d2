/** Input that Ringwave refuses. The message names the key or line, the cause and the cure. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** @param path dotted path of the key at fault, such as `bodies.0.shape.radius`; the editor shows the error there */
  constructor(
    readonly reason: string,
    readonly path?: string,
  ) {
    super(path ? `${path}: ${reason}` : reason);
  }
}

/** Runs `action`, and puts `path` before the path of any InputError from it. */
export function within<Value>(path: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.reason, error.path ? `${path}.${error.path}` : path);
  }
}
