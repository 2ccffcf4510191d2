// Holds a process and its worker threads to what Chromium allows: 124 WebAssembly memories, and no buffer of 2 GiB.
import { syncBuiltinESMExports } from 'node:module';
import threads from 'node:worker_threads';

export const MOST_MEMORIES = 124;
export const LARGEST_BUFFER_BYTES = 2_145_386_496;

const KEY = 'WebAssembly memories';
const count = threads.getEnvironmentData(KEY) ?? new Int32Array(new SharedArrayBuffer(4));
threads.setEnvironmentData(KEY, count);
let own = [];

/** As in V8, a thread that is refused a memory collects its own garbage, but no other thread's. */
function collect() {
  globalThis.gc?.();
  const alive = own.filter((memory) => memory.deref());
  Atomics.sub(count, 0, own.length - alive.length);
  own = alive;
}

WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
  construct(Memory, args) {
    if (Atomics.load(count, 0) >= MOST_MEMORIES) collect();
    if (Atomics.add(count, 0, 1) >= MOST_MEMORIES) {
      Atomics.sub(count, 0, 1);
      throw new RangeError('WebAssembly.Memory(): could not allocate memory');
    }
    const memory = new Memory(...args);
    own.push(new WeakRef(memory));
    return memory;
  },
});

for (const name of ['ArrayBuffer', 'SharedArrayBuffer', 'Float64Array', 'Float32Array', 'Int32Array']) {
  globalThis[name] = new Proxy(globalThis[name], {
    construct(Type, args) {
      if (typeof args[0] === 'number' && args[0] * (Type.BYTES_PER_ELEMENT ?? 1) > LARGEST_BUFFER_BYTES)
        throw new RangeError('Array buffer allocation failed');
      return new Type(...args);
    },
  });
}

threads.Worker = class extends threads.Worker {
  constructor(file, options) {
    super(file, { ...options, execArgv: ['--import', import.meta.url] });
  }
};
syncBuiltinESMExports();
