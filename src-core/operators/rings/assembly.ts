// Assembles the rows of one target ring, for every kernel sum of an interaction.
import type { Heap } from '../../backend/heap';
import { Integrator, type Rows, SEGMENT_BYTES } from '../../discretization/rings/integrator';
import { packKernel, type PackedKernel } from '../../discretization/kernel';
import { type Orbits, ringOrbits } from '../../discretization/rings/mirrors';
import { addDiagonal, type HarmonicBlocks } from './harmonic-blocks';
import { packBlock, type Precision, type Run } from './packing';
import {
  fluxScale,
  NODES,
  type Panels,
  ringTargets,
  ringWeight,
  TARGET_LENGTH,
} from '../../discretization/rings/panels';
import { divertToRecurrence } from '../../discretization/rings/recurrence-rows';
import type { KernelSum } from '../system';
import type { Interaction, System } from './system';

/** Segments this much smaller than the quadrature's error are dropped. */
const DROP_SHARE = 0.3;
/** What single precision adds to a residual, as a share of the norm of the segments that are held so. */
const SINGLE_ERROR = 3e-7;
/** Rounding a segment's 32 parts to this share of a dropped segment's norm changes it by a tenth of that norm. */
const QUANTUM_SHARE = 1 / 16;
/** Most segments fit in 16 bits of this; a coarser one would only add noise to the tails that steer the refinement. */
const COARSEST_QUANTUM = 1e-6;

export interface Sinks {
  /** For each kernel sum. */
  blocks?: HarmonicBlocks[];
  /** Called with records that last until it returns. */
  take?(kernelSum: number, run: Run): void;
}

/** The norm of a part of an operator that may be dropped. What a small body sends to a large one weighs the more. */
export function negligible({ bodies, efolds }: System, { target, source }: Interaction): number {
  const area = (panels: Panels) =>
    panels.rings.reduce((sum, { jacobian }, ring) => sum + jacobian * ringWeight(panels, ring), 0);
  return DROP_SHARE * Math.exp(-efolds) * Math.min(1, area(bodies[source]) / area(bodies[target]));
}

function precisionOf(system: System, interaction: Interaction): Precision {
  const dropBelow = negligible(system, interaction);
  const residual = system.residual ?? Math.exp(-system.efolds) / 40;
  return {
    dropBelow,
    singleBelow: residual / SINGLE_ERROR,
    quantum: Math.min(COARSEST_QUANTUM, QUANTUM_SHARE * dropBelow),
  };
}

/** The rings whose rows are integrated. */
export const ringsToAssemble = ({ bodies }: System, { target, reflection }: Interaction): number =>
  bodies[target].rings.length / (reflection ? 2 : 1);

function mirrored(records: Float64Array): Float64Array {
  return records.map((value, at) => (at % TARGET_LENGTH === 2 || at % TARGET_LENGTH === 5 ? -value : value));
}

/** Lives within a scope of its heap. */
export class InteractionAssembler {
  private readonly target: Panels;
  private readonly source: Panels;
  private readonly orbits: Orbits[] = [];
  private readonly direct: PackedKernel;
  private readonly image?: PackedKernel;
  private readonly integrator: Integrator;
  private readonly precision: Precision;

  constructor(
    private readonly heap: Heap,
    private readonly system: System,
    private readonly interaction: Interaction,
    private readonly recurrence = false,
  ) {
    this.target = system.bodies[interaction.target];
    this.source = system.bodies[interaction.source];
    this.precision = precisionOf(system, interaction);
    this.direct = packKernel(interaction.kernelSums.map((kernelSum) => kernelSum.terms));
    const imageTerms = interaction.kernelSums.map((kernelSum) => kernelSum.imageTerms).filter((terms) => terms.length);
    if (imageTerms.length) this.image = packKernel(imageTerms);
    const kernels = this.image ? [this.direct, this.image] : [this.direct];
    this.integrator = new Integrator(heap, this.source, kernels, system.efolds, Math.exp(-system.efolds), true);
  }

  assembleRing(ring: number, sinks: Sinks): void {
    const { heap, interaction, target, source, integrator, system } = this;
    const points = system.revolution ? 1 : target.ringPoints[ring >> 4];
    const { columns, images } = (this.orbits[points] ??= ringOrbits(points, interaction.symmetries));
    const records = ringTargets(target, ring, columns);
    const own = interaction.target === interaction.source ? target.rings[ring] : undefined;
    heap.scope(() => {
      const targets = integrator.place(records, own);
      const imageTargets = this.image && integrator.place(mirrored(records));
      const integrate = (panel: number): Rows => {
        const modes = source.ringPoints[panel];
        const rowBytes = SEGMENT_BYTES * modes;
        const kernelSumBytes = rowBytes * points;
        const rows = { pointer: heap.zeros(kernelSumBytes * interaction.kernelSums.length), kernelSumBytes };
        const divert =
          this.recurrence && own
            ? divertToRecurrence(heap, interaction, source, ring, panel, columns, rows)
            : undefined;
        integrator.addPanel(this.direct, targets, panel, rows, divert);
        if (this.image && imageTargets) integrator.addPanel(this.image, imageTargets, panel, rows);
        for (
          let kernelSum = 0, block = rows.pointer;
          kernelSum < interaction.kernelSums.length;
          kernelSum++, block += kernelSumBytes
        ) {
          for (const { from, to, turn, mirror } of images) {
            heap.kernels.copyImageRow(block + from * rowBytes, block + to * rowBytes, modes, turn, mirror);
          }
        }
        return rows;
      };
      const finish = (ring: number, panel: number, { pointer, kernelSumBytes }: Rows) =>
        interaction.kernelSums.forEach((kernelSum, index) =>
          this.finishBlock(kernelSum, index, ring, panel, pointer + index * kernelSumBytes, sinks),
        );
      const { reflection, kernelSums } = interaction;
      const panels = source.ringPoints.length;
      for (let panel = 0, top = heap.top; panel < (reflection ? panels / 2 : panels); panel++, heap.top = top) {
        const rows = integrate(panel);
        if (reflection) {
          const image = panels - 1 - panel;
          const bytes = rows.kernelSumBytes * kernelSums.length;
          const odd = image === panel ? { ...rows, pointer: heap.allocate(bytes) } : integrate(image);
          if (image === panel) heap.f64.copyWithin(odd.pointer / 8, rows.pointer / 8, (rows.pointer + bytes) / 8);
          const { turn, mirror } = reflection;
          const modes = source.ringPoints[panel];
          heap.kernels.foldSegments(
            rows.pointer,
            odd.pointer,
            points * kernelSums.length,
            modes,
            turn,
            mirror,
            image === panel,
          );
          finish(target.rings.length - 1 - ring, image, odd);
        }
        finish(ring, panel, rows);
      }
    });
  }

  /** Turns a block's rows into Fourier coefficients too, and hands it over. */
  private finishBlock(
    { columns }: KernelSum,
    kernelSum: number,
    ring: number,
    panel: number,
    block: number,
    sinks: Sinks,
  ): void {
    const { heap, target, source, system } = this;
    const [points, modes] = [target.ringPoints[ring >> 4], source.ringPoints[panel]];
    const factors = heap.allocate(SEGMENT_BYTES);
    for (let node = 0; node < NODES; node++) {
      const scale = columns === 'value' ? 1 : fluxScale(source, NODES * panel + node);
      heap.f64[factors / 8 + 2 * node] = scale;
      heap.f64[factors / 8 + 2 * node + 1] = columns === 'flux' ? scale : 1;
    }
    const addToBlocks = (diagonal: number) =>
      sinks.blocks &&
      addDiagonal(
        sinks.blocks[kernelSum],
        ring,
        panel,
        heap.view(diagonal, 2 * NODES * modes),
        Math.min(points, modes),
        system.revolution,
      );
    if (system.revolution) {
      if (columns !== 'value') heap.kernels.scaleSegments(block, modes, factors);
      return addToBlocks(block);
    }
    const [firstRow, firstColumn] = [target.offsets[ring >> 4] + (ring % NODES), source.offsets[panel]];
    const { diagonal, runs } = packBlock(
      heap,
      { pointer: block, rows: points, modes, firstRow, firstColumn, factors },
      this.precision,
    );
    addToBlocks(diagonal);
    for (const run of runs) sinks.take?.(kernelSum, run);
  }
}
