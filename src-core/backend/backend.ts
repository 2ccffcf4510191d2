// The seam. Other folders give and get typed arrays, and hold handles to what stays in a thread's memory.

/** The compiled hot loops. It is plain data, so it can be sent to a worker; only backend/ looks inside. */
export interface Backend {
  readonly module: WebAssembly.Module;
}
