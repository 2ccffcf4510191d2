import type { Backend } from './backend';
import type { Loops } from './exports';
import { ADDRESS_LIMIT, describeAddressLimit, IS_ADDRESS_LIMITED } from './host';
import { FixedMemory, type InstanceMemory, MovingMemory, PAGE } from './memory';

const MIB = 2 ** 20;
const ALIGNMENT = 64;
/** A page short of 4 GiB, so that a pointer just past an array never wraps to zero. */
const CAPACITY = 2 ** 32 - PAGE;
const SMALLEST_STEP = 32 * MIB;
const LARGEST_STEP = (IS_ADDRESS_LIMITED ? 128 : 512) * MIB;
/** Each 64 MiB of new memories sets off a full garbage collection, which a small problem feels. Two of these do not. */
export const SMALL_HEAP_BYTES = 24 * MIB;
export const LARGEST_FILL_BYTES = 3072 * MIB;
/**
 * Large data go on to another heap at this size. Chromium allows a process few heaps, so each is filled well; but one
 * that grows by moving is there twice meanwhile, so it is kept small.
 */
export const FULL_HEAP_BYTES = Math.min(LARGEST_FILL_BYTES, Math.max(64 * MIB, ADDRESS_LIMIT / 128));
const USUAL_BYTES = IS_ADDRESS_LIMITED ? SMALL_HEAP_BYTES : 256 * MIB;

/** The keys under which a handle keeps its place. Only backend/ imports this file, so to others a handle is opaque. */
export const HEAP = Symbol('heap');
export const POINTER = Symbol('pointer');

export class OutOfMemoryError extends Error {
  override readonly name = 'OutOfMemoryError';
}

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

/**
 * One instance of the loops, with its own memory, allocated as a stack.
 * Any allocation may grow the memory, which spoils earlier views: keep pointers, and take views afresh.
 */
export class Heap {
  readonly loops: Loops;
  /** First free byte. Set it back to an earlier value to free everything allocated since. */
  top: number;
  private readonly memory: InstanceMemory;
  private views: { f64: Float64Array; f32: Float32Array; i32: Int32Array; i16: Int16Array };

  /** @param bytes untouched pages to start with: once a memory has grown, typed arrays on its thread are slower */
  constructor(
    readonly backend: Backend,
    bytes = USUAL_BYTES,
  ) {
    const { module } = backend;
    this.memory = IS_ADDRESS_LIMITED ? new MovingMemory(module, bytes) : new FixedMemory(module, bytes);
    this.loops = this.memory.loops;
    this.top = roundUp(this.memory.base, ALIGNMENT);
    this.views = this.createViews();
  }

  get f64(): Float64Array {
    return this.views.f64;
  }

  get f32(): Float32Array {
    return this.views.f32;
  }

  get i32(): Int32Array {
    return this.views.i32;
  }

  get i16(): Int16Array {
    return this.views.i16;
  }

  /** Byte offset of a 64-byte aligned block, which may hold old data. */
  allocate(bytes: number): number {
    if (!(bytes >= 0)) throw new RangeError(`Cannot allocate ${bytes} bytes.`);
    const pointer = roundUp(this.top, ALIGNMENT);
    const end = pointer + roundUp(bytes, ALIGNMENT);
    if (end > this.f64.byteLength) this.grow(end);
    this.top = end;
    return pointer;
  }

  zeros(bytes: number): number {
    const pointer = this.allocate(bytes);
    this.f64.fill(0, pointer / 8, this.top / 8);
    return pointer;
  }

  /** Copies an array, which may be a view of this heap, into a new block. */
  put(array: Float64Array | Float32Array | Int32Array): number {
    const { buffer, byteOffset, byteLength } = array;
    const isOwn = buffer === this.f64.buffer;
    const pointer = this.allocate(byteLength);
    const source = new Uint8Array(isOwn ? this.f64.buffer : buffer, byteOffset, byteLength);
    new Uint8Array(this.f64.buffer, pointer, byteLength).set(source);
    return pointer;
  }

  /** Runs synchronous work, then frees what it allocated. */
  scope<T>(work: () => T): T {
    const top = this.top;
    try {
      return work();
    } finally {
      this.top = top;
    }
  }

  view(pointer: number, doubles: number): Float64Array {
    return new Float64Array(this.f64.buffer, pointer, doubles);
  }

  private grow(end: number): void {
    const need = `A solver thread needs ${Math.ceil(end / MIB)} MiB`;
    const cure = 'Loosen the tolerance or lower the frequency';
    if (end > CAPACITY) {
      throw new OutOfMemoryError(`${need}, and one thread holds less than 4096 MiB. ${cure}, or use more threads.`);
    }
    // Untouched pages cost nothing, while each growth may set off a garbage collection.
    const size = this.f64.byteLength;
    const generous = Math.min(CAPACITY, end + Math.min(Math.max(size, SMALLEST_STEP), LARGEST_STEP));
    if (!this.tryGrow(generous - size) && !this.tryGrow(end - size)) {
      throw new OutOfMemoryError(
        IS_ADDRESS_LIMITED
          ? `${need}, for which ${describeAddressLimit()} leaves no room. ${cure}, or raise the limit.`
          : `${need}, which the system refused. ${cure}, or close other programs.`,
      );
    }
    this.views = this.createViews();
  }

  private tryGrow(bytes: number): boolean {
    try {
      this.memory.grow(bytes);
      return true;
    } catch {
      return false;
    }
  }

  private createViews(): Heap['views'] {
    const { buffer } = this.memory;
    return {
      f64: new Float64Array(buffer),
      f32: new Float32Array(buffer),
      i32: new Int32Array(buffer),
      i16: new Int16Array(buffer),
    };
  }
}
