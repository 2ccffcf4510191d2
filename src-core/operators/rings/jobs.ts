// What each thread does. A thread keeps the rows that it assembled and the waves that it factored until the next system.
import type { Complex } from '../../base/values';
import type { Place } from '../../backend/threads';
import { PassAssembler, ringsToAssemble } from './assembly';
import { addSegments } from './dense-blocks';
import { openRingHeap } from '../../discretization/rings/integrator';
import { approximate, isLowRank } from './low-rank';
import { multiplyModeBlocks } from './harmonic-blocks';
import { type Blocks, ModeSolver, partsOf } from './harmonic-solver';
import type { Run } from './packing';
import { entryCount } from '../../discretization/rings/panels';
import { integrateLayers, type Layers, sumLayers } from '../../discretization/rings/potentials';
import { Multiplier, SegmentStore } from './segment-store';
import type { Product, System } from '../system';

export interface Assembly {
  system: System;
  /** For each pass. */
  blocks: Blocks[];
  /** Shared by the threads: tasks taken, KiB stored, parts taken. */
  counters: Int32Array;
  /** Rings that do not fit in this are assembled anew for every product. */
  storageBytes: number;
  recurrence: boolean;
}

const [TASKS_TAKEN, KIB_STORED, PARTS_TAKEN] = [0, 1, 2];
const keyOf = (pass: number, channel: number): number => 8 * pass + channel;

/** A thread's share of x, y, z triples: every `threads`-th. */
function shareOf(points: Float64Array, { thread, threads }: Place): Float64Array {
  return threads === 1 ? points : points.filter((_, at) => Math.floor(at / 3) % threads === thread);
}

export type Jobs = ReturnType<typeof createJobs>;

/** @param onRing given on the calling thread only, and told the share of the rings that have been taken */
export function createJobs(module: WebAssembly.Module, onRing?: (share: number) => void) {
  const heap = openRingHeap(module);
  const bottom = heap.top;
  const store = new SegmentStore(module, onRing !== undefined);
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

  function assembleRing(assembler: PassAssembler, pass: number, ring: number): void {
    const { system, blocks, counters, storageBytes } = assembly;
    const { waves, dense } = blocks[pass];
    if (system.revolution) return assembler.assembleRing(ring, { blocks: waves });
    const fits = 1024 * Atomics.load(counters, KIB_STORED) < storageBytes;
    if (!fits) unstoredRings[pass].push(ring);
    const take = (channel: number, run: Run) => {
      if (fits) store.keep(keyOf(pass, channel), heap, run);
      if (dense) addSegments(dense, channel, heap, run);
    };
    if (fits || waves) assembler.assembleRing(ring, { blocks: waves, take });
  }

  return {
    assemble(input: Assembly) {
      assembly = input;
      const { system, counters, recurrence } = input;
      heap.top = bottom;
      solver = new ModeSolver(module, heap, system);
      store.clear();
      heap.kernels.takeShortfalls();
      unstoredRings = system.passes.map(() => []);
      const lowRank = system.passes.map((pass) => isLowRank(system, pass));
      const counts = system.passes.map((pass, i) =>
        lowRank[i] ? pass.channels.length : ringsToAssemble(system, pass),
      );
      const total = counts.reduce((a, b) => a + b, 0);
      let task = Atomics.add(counters, TASKS_TAKEN, 1);
      for (let index = 0, first = 0; index < counts.length; first += counts[index++], heap.top = bottom) {
        if (task >= first + counts[index]) continue;
        const pass = system.passes[index];
        const assembler = lowRank[index] ? undefined : new PassAssembler(heap, system, pass, recurrence);
        for (; task < first + counts[index]; task = Atomics.add(counters, TASKS_TAKEN, 1)) {
          const [before, own] = [store.bytes, task - first];
          if (assembler) assembleRing(assembler, index, own);
          else
            heap.scope(() => store.keep(keyOf(index, own), heap, approximate(heap, system, pass, pass.channels[own])));
          Atomics.add(counters, KIB_STORED, Math.round((store.bytes - before) / 1024));
          onRing?.(task / total);
        }
      }
      return { unstored: unstoredRings.flat().length, shortfalls: heap.kernels.takeShortfalls() };
    },

    factor() {
      const { system, blocks, counters } = assembly;
      const parts = partsOf(system, blocks);
      for (let part; (part = parts[Atomics.add(counters, PARTS_TAKEN, 1)]);) solver.factor(part);
      if (!system.revolution) assembly = { ...assembly, blocks: [] };
    },

    precondition: (rhs: Float64Array) => solver.solve(rhs),

    /** This thread's part of each product. */
    multiply(products: Product[], { thread, threads }: Place) {
      const { system, blocks } = assembly;
      const results = products.map(({ matrix: { pass, channel }, pairs }) => {
        const [target, source] = [system.bodies[system.passes[pass].target], system.bodies[system.passes[pass].source]];
        const y = new Float64Array(2 * entryCount(target));
        const own = system.revolution && blocks[pass].waves?.[channel];
        if (own) multiplyModeBlocks(heap, own, [target, source], pairs, y, [thread, threads]);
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
