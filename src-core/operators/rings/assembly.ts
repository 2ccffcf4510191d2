// Assembles the rows of one target ring, for every kernel sum of an interaction.
import type { DenseMatrix } from '../../backend/dense-matrix';
import { TARGET_LENGTH, TARGET_NORMAL, TARGET_POSITION, TILE_LENGTH } from '../../backend/rings/layout';
import { type OperatorPart, packRows, type Precision } from '../../backend/rings/packing';
import { PanelRows } from '../../backend/rings/panel-rows';
import type { RingWorkspace } from '../../backend/rings/workspace';
import { Integrator } from '../../discretization/rings/integrator';
import { packKernel, type PackedKernel } from '../../discretization/rings/packed-kernel';
import { type Orbits, ringOrbits } from '../../discretization/rings/mirrors';
import { addDiagonal, type HarmonicBlocks } from './harmonic-blocks';
import { fluxScale, NODES, type Panels, ringTargets, ringWeight } from '../../discretization/rings/panels';
import { divertToRecurrence } from '../../discretization/rings/recurrence-rows';
import type { Interaction, System } from './system';

/** Tiles this much smaller than the quadrature's error are dropped. */
const DROP_SHARE = 0.3;
/** What single precision adds to a residual, as a share of the norm of the tiles that are held so. */
const SINGLE_ERROR = 3e-7;
/** Rounding a tile's 32 parts to this share of a dropped tile's norm changes it by a tenth of that norm. */
const QUANTUM_SHARE = 1 / 16;
/** Most tiles fit in 16 bits of this; a coarser one would only add noise to the tails that steer the refinement. */
const COARSEST_QUANTUM = 1e-6;

interface Sinks {
  /** For each kernel sum. */
  blocks?: HarmonicBlocks[];
  /** Called with a part that lasts until it returns. */
  take?(kernelSum: number, part: OperatorPart): void;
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
  return records.map((value, at) =>
    at % TARGET_LENGTH === TARGET_POSITION + 2 || at % TARGET_LENGTH === TARGET_NORMAL + 2 ? -value : value,
  );
}

/** Lives within a scope of its workspace. */
export class InteractionAssembler {
  private readonly target: Panels;
  private readonly source: Panels;
  private readonly orbits: Orbits[] = [];
  private readonly direct: PackedKernel;
  private readonly image?: PackedKernel;
  private readonly integrator: Integrator;
  private readonly precision: Precision;
  private readonly factors = new Float64Array(TILE_LENGTH);

  constructor(
    private readonly workspace: RingWorkspace,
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
    this.integrator = new Integrator(workspace, this.source, kernels, system.efolds, Math.exp(-system.efolds), true);
  }

  /** How many batches of rings have wanted more samples than there can be. */
  get shortfalls(): number {
    return this.integrator.shortfalls;
  }

  assembleRing(ring: number, sinks: Sinks): void {
    const { workspace, interaction, target, source, integrator, system } = this;
    const { reflection, kernelSums } = interaction;
    const points = system.revolution ? 1 : target.ringPoints[ring >> 4];
    const { columns, images } = (this.orbits[points] ??= ringOrbits(points, interaction.symmetries));
    const records = ringTargets(target, ring, columns);
    const own = interaction.target === interaction.source ? target.rings[ring] : undefined;
    workspace.scope(() => {
      const targets = integrator.place(records, own);
      const imageTargets = this.image && integrator.place(mirrored(records));
      const integrate = (panel: number): PanelRows => {
        const rows = new PanelRows(workspace, kernelSums.length, points, source.ringPoints[panel]);
        const divert =
          this.recurrence && own
            ? divertToRecurrence(kernelSums[0].terms, source, ring, panel, columns, rows)
            : undefined;
        integrator.addPanel(this.direct, targets, panel, rows, divert);
        if (this.image && imageTargets) integrator.addPanel(this.image, imageTargets, panel, rows);
        rows.copyImages(images);
        return rows;
      };
      const finish = (ring: number, panel: number, rows: PanelRows) =>
        kernelSums.forEach((_, kernelSum) => this.finishBlock(rows, kernelSum, ring, panel, sinks));
      const panels = source.ringPoints.length;
      for (let panel = 0; panel < (reflection ? panels / 2 : panels); panel++) {
        workspace.scope(() => {
          const rows = integrate(panel);
          if (reflection) {
            const image = panels - 1 - panel;
            const odd = rows.fold(reflection, image === panel ? undefined : integrate(image));
            finish(target.rings.length - 1 - ring, image, odd);
          }
          finish(ring, panel, rows);
        });
      }
    });
  }

  /** Turns a kernel sum's rows into Fourier coefficients too, and hands them over. */
  private finishBlock(rows: PanelRows, kernelSum: number, ring: number, panel: number, sinks: Sinks): void {
    const { target, source, system, factors } = this;
    const { columns } = this.interaction.kernelSums[kernelSum];
    for (let node = 0; node < NODES; node++) {
      const scale = columns === 'value' ? 1 : fluxScale(source, NODES * panel + node);
      factors[2 * node] = scale;
      factors[2 * node + 1] = columns === 'flux' ? scale : 1;
    }
    const blocks = sinks.blocks?.[kernelSum];
    const shared = Math.min(target.ringPoints[ring >> 4], rows.harmonics);
    const addToBlocks = (diagonal: DenseMatrix) =>
      blocks && diagonal.access((tiles) => addDiagonal(blocks, ring, panel, tiles, shared, system.revolution));
    if (system.revolution) {
      if (columns !== 'value') rows.scale(kernelSum, factors);
      return addToBlocks(rows.row(kernelSum, 0));
    }
    const firstRow = target.offsets[ring >> 4] + (ring % NODES);
    const placement = { firstRow, firstColumn: source.offsets[panel], factors };
    const { diagonal, parts } = packRows(rows, kernelSum, placement, this.precision);
    addToBlocks(diagonal);
    for (const part of parts) sinks.take?.(kernelSum, part);
  }
}
