// What each thread does. A thread keeps the rows that it assembled and the waves that it factored until the next system.
import type { Complex } from '../case/values';
import type { Place } from '../kernels/threads';
import { PassAssembler } from './assembly';
import { openRingHeap } from './integrator';
import { type ModeBlocks, multiplyModeBlocks } from './mode-blocks';
import { ModeSolver, waveGroups } from './mode-solver';
import { entryCount } from './panels';
import { integrateLayers, type Layers, sumLayers } from './potentials';
import { Multiplier, SegmentStore } from './segment-store';
import type { Product, System } from './system';

export interface Assembly {
  system: System;
  /** For each pass and channel, where they are wanted. */
  blocks: (ModeBlocks[] | undefined)[];
  /** Shared by the threads: rings taken, KiB stored, waves taken. */
  counters: Int32Array;
  /** Rings that do not fit in this are assembled anew for every product. */
  storageBytes: number;
  recurrence: boolean;
}

export const [RINGS_TAKEN, KIB_STORED, WAVES_TAKEN] = [0, 1, 2];
const keyOf = (pass: number, channel: number): number => 8 * pass + channel;

/** A thread's share of x, y, z triples: every `threads`-th. */
function shareOf(points: Float64Array, { thread, threads }: Place): Float64Array {
  return threads === 1 ? points : points.filter((_, at) => Math.floor(at / 3) % threads === thread);
}

export type Jobs = ReturnType<typeof createJobs>;

/** @param onRing is told the share of the rings that have been taken */
export function createJobs(module: WebAssembly.Module, onRing?: (share: number) => void) {
  const heap = openRingHeap(module);
  const bottom = heap.top;
  const store = new SegmentStore(module);
  let assembly: Assembly;
  let solver: ModeSolver;
  /** For each pass. */
  let unstoredRings: number[][] = [];

  function multiplyUnstored(products: Product[], results: Float64Array[]): void {
    const { system, recurrence } = assembly;
    unstoredRings.forEach((rings, index) => {
      if (!rings.length || !products.some(({ matrix }) => matrix.pass === index)) return;
      heap.scope(() => {
        const wanted = products.flatMap(({ matrix, pairs }, i) =>
          matrix.pass === index ? [{ ...matrix, multiplier: new Multiplier(heap, pairs, results[i]) }] : [],
        );
        const pass = system.passes[index];
        const used = pass.channels
          .map((_, channel) => channel)
          .filter((i) => wanted.some(({ channel }) => channel === i));
        const assembler = new PassAssembler(
          heap,
          system,
          { ...pass, channels: used.map((i) => pass.channels[i]) },
          recurrence,
        );
        for (const ring of rings) {
          assembler.assembleRing(ring, {
            take: (i, run) => wanted.forEach(({ channel, multiplier }) => channel === used[i] && multiplier.add(run)),
          });
        }
        for (const { multiplier } of wanted) multiplier.finish();
      });
    });
  }

  return {
    assemble(input: Assembly) {
      assembly = input;
      const { system, blocks, counters, storageBytes, recurrence } = input;
      heap.top = bottom;
      store.clear();
      heap.kernels.takeShortfalls();
      unstoredRings = system.passes.map(() => []);
      const counts = system.passes.map((pass) => system.bodies[pass.target].rings.length);
      const total = counts.reduce((a, b) => a + b, 0);
      let task = Atomics.add(counters, RINGS_TAKEN, 1);
      for (let index = 0, first = 0; index < counts.length; first += counts[index++]) {
        if (task >= first + counts[index]) continue;
        const assembler = new PassAssembler(heap, system, system.passes[index], recurrence);
        for (; task < first + counts[index]; task = Atomics.add(counters, RINGS_TAKEN, 1)) {
          const before = store.bytes;
          const fits = 1024 * Atomics.load(counters, KIB_STORED) < storageBytes;
          if (!system.revolution && !fits) unstoredRings[index].push(task - first);
          if (fits || blocks[index]) {
            assembler.assembleRing(task - first, {
              blocks: blocks[index],
              take:
                system.revolution || !fits ? undefined : (channel, run) => store.keep(keyOf(index, channel), heap, run),
            });
          }
          Atomics.add(counters, KIB_STORED, Math.round((store.bytes - before) / 1024));
          onRing?.(task / total);
        }
        heap.top = bottom;
      }
      return { unstored: unstoredRings.flat().length, shortfalls: heap.kernels.takeShortfalls() };
    },

    factor() {
      const { system, blocks, counters } = assembly;
      solver = new ModeSolver(heap, system, blocks);
      const tasks = waveGroups(system).flatMap(({ unknowns, waves }) =>
        Array.from({ length: waves }, (_, wave) => ({ unknowns, wave })),
      );
      for (let task; (task = tasks[Atomics.add(counters, WAVES_TAKEN, 1)]);) solver.factor(task.unknowns, task.wave);
    },

    precondition: (rhs: Float64Array) => solver.solve(rhs),

    /** This thread's part of each product. */
    multiply(products: Product[], { thread, threads }: Place) {
      const { system, blocks } = assembly;
      const results = products.map(({ matrix: { pass, channel }, pairs }) => {
        const [target, source] = [system.bodies[system.passes[pass].target], system.bodies[system.passes[pass].source]];
        const y = new Float64Array(2 * entryCount(target));
        const own = system.revolution && blocks[pass]?.[channel];
        if (own) multiplyModeBlocks(own, target, source, pairs, y, [thread, threads]);
        else store.multiply(keyOf(pass, channel), pairs, y);
        return y;
      });
      multiplyUnstored(products, results);
      return results;
    },

    sumLayers(
      input: { records: Float64Array; wavenumber: Complex; at: Float64Array; farField: boolean },
      place: Place,
    ) {
      return sumLayers(heap, input.records, input.wavenumber, shareOf(input.at, place), input.farField);
    },

    integrateLayers(input: { layers: Layers; at: Float64Array; decades: number; gradient: boolean }, place: Place) {
      return integrateLayers(heap, input.layers, shareOf(input.at, place), input.decades, input.gradient);
    },
  };
}
