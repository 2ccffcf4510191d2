// The two ways in which an instance of the loops gets more memory.
import type { Loops } from './exports';

export const PAGE = 2 ** 16;

export interface InstanceMemory {
  readonly loops: Loops;
  readonly buffer: ArrayBuffer;
  /** First byte that the host may allocate. */
  readonly base: number;
  /** Keeps the contents, and throws if the system refuses. */
  grow(bytes: number): void;
}

const pagesOf = (bytes: number): number => Math.ceil(bytes / PAGE);

const instantiate = (module: WebAssembly.Module, memory: WebAssembly.Memory) =>
  new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Loops;

/** Grows in place, within the 4 GiB or more of address space that V8 sets aside for it. */
export class FixedMemory implements InstanceMemory {
  readonly loops: Loops;
  readonly base: number;
  private readonly memory: WebAssembly.Memory;

  constructor(module: WebAssembly.Module, bytes: number) {
    this.memory = new WebAssembly.Memory({ initial: pagesOf(bytes) });
    this.loops = instantiate(module, this.memory);
    this.base = this.loops.heapBase();
  }

  get buffer(): ArrayBuffer {
    return this.memory.buffer;
  }

  grow(bytes: number): void {
    this.memory.grow(pagesOf(bytes));
  }
}

const exactMemory = (bytes: number) => new WebAssembly.Memory({ initial: pagesOf(bytes), maximum: pagesOf(bytes) });

/** Takes no more address space than its size, and grows by moving to a new instance. */
export class MovingMemory implements InstanceMemory {
  readonly loops: Loops;
  readonly base: number;
  private memory: WebAssembly.Memory;
  private instance: Loops;

  constructor(
    private readonly module: WebAssembly.Module,
    bytes: number,
  ) {
    this.memory = exactMemory(bytes);
    this.instance = instantiate(module, this.memory);
    this.base = this.instance.heapBase() + this.instance.globalBytes();
    // A caller may take a loop before the move and call it after, as in `loop(heap.allocate(…))`.
    const current = () => this.instance as unknown as Record<string, (...args: number[]) => unknown>;
    const forwarders = Object.keys(this.instance).map((name) => [
      name,
      (...args: number[]) => current()[name](...args),
    ]);
    this.loops = Object.fromEntries(forwarders);
  }

  get buffer(): ArrayBuffer {
    return this.memory.buffer;
  }

  grow(bytes: number): void {
    const memory = exactMemory(this.buffer.byteLength + bytes);
    const instance = instantiate(this.module, memory);
    const globals = instance.heapBase();
    this.instance.saveGlobals(globals);
    new Uint8Array(memory.buffer).set(new Uint8Array(this.buffer));
    instance.restoreGlobals(globals);
    this.memory = memory;
    this.instance = instance;
  }
}
