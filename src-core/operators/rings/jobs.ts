// What each thread does. A thread keeps the rows that it assembled and the waves that it factored until the next system.
import type { Complex } from '../../base/values';
import { addLogRules, type LogRuleTable } from '../../numerics/log-rules';
import type { Backend } from '../../backend/backend';
import { sumLayers } from '../../backend/layer-sums';
import { Multiplier, OperatorStore } from '../../backend/rings/operator-store';
import type { OperatorPart } from '../../backend/rings/packing';
import { RingWorkspace } from '../../backend/rings/workspace';
import type { Place } from '../../backend/threads';
import { InteractionAssembler, ringsToAssemble } from './assembly';
import { addTiles } from './dense-blocks';
import { approximate } from './low-rank';
import { multiplyHarmonicBlocks } from './harmonic-blocks';
import { type Blocks, HarmonicSolver, partsOf } from './harmonic-solver';
import { entryCount } from '../../discretization/rings/panels';
import { integrateLayers, type Layers } from '../../discretization/rings/potentials';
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

const TASKS_TAKEN = 0;
const KIB_STORED = 1;
const PARTS_TAKEN = 2;
const keyOf = (interaction: number, kernelSum: number): number => 8 * interaction + kernelSum;

/** A thread's share of x, y, z triples: every `threads`-th. */
function shareOf(points: Float64Array, { thread, threads }: Place): Float64Array {
  return threads === 1 ? points : points.filter((_, at) => Math.floor(at / 3) % threads === thread);
}

type RingJobs = Omit<ReturnType<typeof createJobs>, 'sumLayers'>;

declare module '../engine' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it adds the members of its supertype
  interface Jobs extends RingJobs {}
}

/** @param onRing given on the calling thread only, and told the share of the rings that have been taken */
export function createJobs(backend: Backend, onRing?: (share: number) => void) {
  const workspace = new RingWorkspace(backend);
  const store = new OperatorStore(backend, onRing !== undefined);
  let assembly: Assembly;
  let solver: HarmonicSolver;
  /** For each interaction. */
  let unstoredRings: number[][] = [];

  function multiplyUnstored(products: Product[], results: Float64Array[]): void {
    const { system, recurrence } = assembly;
    unstoredRings.forEach((rings, index) => {
      if (!rings.length || !products.some(({ matrix }) => matrix.interaction === index)) return;
      workspace.scope(() => {
        const wanted = products.flatMap(({ matrix, pairs }, i) =>
          matrix.interaction === index ? [{ ...matrix, multiplier: new Multiplier(workspace, pairs, results[i]) }] : [],
        );
        const interaction = system.interactions[index];
        const used = interaction.kernelSums
          .map((_, kernelSum) => kernelSum)
          .filter((i) => wanted.some(({ kernelSum }) => kernelSum === i));
        const assembler = new InteractionAssembler(
          workspace,
          system,
          { ...interaction, kernelSums: used.map((i) => interaction.kernelSums[i]) },
          recurrence,
        );
        for (const ring of rings) {
          assembler.assembleRing(ring, {
            take: (i, part) =>
              wanted.forEach(({ kernelSum, multiplier }) => kernelSum === used[i] && multiplier.add(part)),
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
    const take = (kernelSum: number, part: OperatorPart) => {
      if (fits) store.keep(keyOf(interaction, kernelSum), part);
      if (dense) addTiles(dense, kernelSum, part);
    };
    if (fits || waves) assembler.assembleRing(ring, { blocks: waves, take });
  }

  function approximateKernelSum(index: number, kernelSum: number): void {
    const { system } = assembly;
    const interaction = system.interactions[index];
    workspace.scope(() => {
      const part = approximate(workspace, system, interaction, interaction.kernelSums[kernelSum]);
      store.keep(keyOf(index, kernelSum), part);
    });
  }

  return {
    assemble(input: Assembly) {
      assembly = input;
      addLogRules(input.logRules);
      const { system, tasks, counters, recurrence } = input;
      workspace.clear();
      solver = new HarmonicSolver(workspace, system);
      store.clear();
      unstoredRings = system.interactions.map(() => []);
      const lowRank = tasks.map((own) => own === 'crosses');
      const counts = system.interactions.map((interaction, i) => {
        if (tasks[i] === 'none') return 0;
        return lowRank[i] ? interaction.kernelSums.length : ringsToAssemble(system, interaction);
      });
      const total = counts.reduce((a, b) => a + b, 0);
      let task = Atomics.add(counters, TASKS_TAKEN, 1);
      let shortfalls = 0;
      for (let index = 0, first = 0; index < counts.length; first += counts[index++], workspace.clear()) {
        if (task >= first + counts[index]) continue;
        const interaction = system.interactions[index];
        const assembler = lowRank[index]
          ? undefined
          : new InteractionAssembler(workspace, system, interaction, recurrence);
        for (; task < first + counts[index]; task = Atomics.add(counters, TASKS_TAKEN, 1)) {
          const before = store.bytes;
          if (assembler) assembleRing(assembler, index, task - first);
          else approximateKernelSum(index, task - first);
          Atomics.add(counters, KIB_STORED, Math.round((store.bytes - before) / 1024));
          onRing?.(task / total);
        }
        shortfalls += assembler?.shortfalls ?? 0;
      }
      return { unstored: unstoredRings.flat().length, shortfalls };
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
        const target = system.bodies[system.interactions[interaction].target];
        const source = system.bodies[system.interactions[interaction].source];
        const y = new Float64Array(2 * entryCount(target));
        const own = system.revolution && blocks[interaction].waves?.[kernelSum];
        if (own) multiplyHarmonicBlocks(workspace, own, [target, source], pairs, y, [thread, threads]);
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
      return sumLayers(workspace, input.records, input.wavenumber, shareOf(input.at, place), input.farField);
    },

    integrateLayers(input: { layers: Layers; at: Float64Array; efolds: number; gradient: boolean }, place: Place) {
      return integrateLayers(workspace, input.layers, shareOf(input.at, place), input.efolds, input.gradient);
    },
  };
}
