// What each thread does. A thread keeps the rows that it assembled and the waves that it factored until the next system.
import type { Complex } from '../../base/values';
import { addLogRules, type LogRuleTable } from '../../numerics/log-rules';
import type { Place } from '../../backend/threads';
import { InteractionAssembler, ringsToAssemble } from './assembly';
import { addSegments } from './dense-blocks';
import { openRingHeap } from '../../discretization/rings/integrator';
import { approximate } from './low-rank';
import { multiplyHarmonicBlocks } from './harmonic-blocks';
import { type Blocks, HarmonicSolver, partsOf } from './harmonic-solver';
import type { Run } from './packing';
import { entryCount } from '../../discretization/rings/panels';
import { integrateLayers, type Layers, sumLayers } from '../../discretization/rings/potentials';
import { Multiplier, SegmentStore } from './segment-store';
import type { Product, System } from './system';

/** How an interaction is assembled: a task for each target ring, one for each kernel sum's crosses, or not at all. */
export type Tasks = 'rings' | 'crosses' | 'none';

export interface Assembly {
  system: System;
  /** For each interaction. */
  tasks: Tasks[];
  blocks: Blocks[];
  /** Shared by the threads: tasks taken, KiB stored, parts taken. */
  counters: Int32Array;
  /** Rings that do not fit in this are assembled anew for every product. */
  storageBytes: number;
  recurrence: boolean;
  /** Beyond the shipped ones. */
  logRules: LogRuleTable[];
}

const [TASKS_TAKEN, KIB_STORED, PARTS_TAKEN] = [0, 1, 2];
const keyOf = (interaction: number, kernelSum: number): number => 8 * interaction + kernelSum;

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
  let solver: HarmonicSolver;
  /** For each interaction. */
  let unstoredRings: number[][] = [];

  function multiplyUnstored(products: Product[], results: Float64Array[]): void {
    const { system, recurrence } = assembly;
    unstoredRings.forEach((rings, index) => {
      if (!rings.length || !products.some(({ matrix }) => matrix.interaction === index)) return;
      heap.scope(() => {
        const wanted = products.flatMap(({ matrix, pairs }, i) =>
          matrix.interaction === index ? [{ ...matrix, multiplier: new Multiplier(heap, pairs, results[i]) }] : [],
        );
        const interaction = system.interactions[index];
        const used = interaction.kernelSums
          .map((_, kernelSum) => kernelSum)
          .filter((i) => wanted.some(({ kernelSum }) => kernelSum === i));
        const assembler = new InteractionAssembler(
          heap,
          system,
          { ...interaction, kernelSums: used.map((i) => interaction.kernelSums[i]) },
          recurrence,
        );
        for (const ring of rings) {
          assembler.assembleRing(ring, {
            take: (i, run) =>
              wanted.forEach(({ kernelSum, multiplier }) => kernelSum === used[i] && multiplier.add(run)),
          });
        }
        for (const { multiplier } of wanted) multiplier.finish();
      });
    });
  }

  function assembleRing(assembler: InteractionAssembler, interaction: number, ring: number): void {
    const { system, blocks, counters, storageBytes } = assembly;
    const { waves, dense } = blocks[interaction];
    if (system.revolution) return assembler.assembleRing(ring, { blocks: waves });
    const fits = 1024 * Atomics.load(counters, KIB_STORED) < storageBytes;
    if (!fits) unstoredRings[interaction].push(ring);
    const take = (kernelSum: number, run: Run) => {
      if (fits) store.keep(keyOf(interaction, kernelSum), heap, run);
      if (dense) addSegments(dense, kernelSum, heap, run);
    };
    if (fits || waves) assembler.assembleRing(ring, { blocks: waves, take });
  }

  return {
    assemble(input: Assembly) {
      assembly = input;
      addLogRules(input.logRules);
      const { system, tasks, counters, recurrence } = input;
      heap.top = bottom;
      solver = new HarmonicSolver(module, heap, system);
      store.clear();
      heap.kernels.takeShortfalls();
      unstoredRings = system.interactions.map(() => []);
      const lowRank = tasks.map((own) => own === 'crosses');
      const counts = system.interactions.map((interaction, i) => {
        if (tasks[i] === 'none') return 0;
        return lowRank[i] ? interaction.kernelSums.length : ringsToAssemble(system, interaction);
      });
      const total = counts.reduce((a, b) => a + b, 0);
      let task = Atomics.add(counters, TASKS_TAKEN, 1);
      for (let index = 0, first = 0; index < counts.length; first += counts[index++], heap.top = bottom) {
        if (task >= first + counts[index]) continue;
        const interaction = system.interactions[index];
        const assembler = lowRank[index] ? undefined : new InteractionAssembler(heap, system, interaction, recurrence);
        for (; task < first + counts[index]; task = Atomics.add(counters, TASKS_TAKEN, 1)) {
          const [before, own] = [store.bytes, task - first];
          if (assembler) assembleRing(assembler, index, own);
          else
            heap.scope(() =>
              store.keep(keyOf(index, own), heap, approximate(heap, system, interaction, interaction.kernelSums[own])),
            );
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
      const results = products.map(({ matrix: { interaction, kernelSum }, pairs }) => {
        const [target, source] = [
          system.bodies[system.interactions[interaction].target],
          system.bodies[system.interactions[interaction].source],
        ];
        const y = new Float64Array(2 * entryCount(target));
        const own = system.revolution && blocks[interaction].waves?.[kernelSum];
        if (own) multiplyHarmonicBlocks(heap, own, [target, source], pairs, y, [thread, threads]);
        else store.multiply(keyOf(interaction, kernelSum), pairs, y);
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

    integrateLayers(input: { layers: Layers; at: Float64Array; efolds: number; gradient: boolean }, place: Place) {
      return integrateLayers(heap, input.layers, shareOf(input.at, place), input.efolds, input.gradient);
    },
  };
}
