// Assembles the rows of one target ring, for every channel of a pass.
import type { Heap } from '../kernels/heap';
import { Integrator, type Rows, SEGMENT_BYTES } from './integrator';
import { packKernel, type PackedKernel } from './kernel';
import { type Orbits, ringOrbits } from './mirrors';
import { addDiagonal, type ModeBlocks } from './mode-blocks';
import { fluxScale, NODES, type Panels, ringTargets, ringWeight, TARGET_LENGTH } from './panels';
import { divertToRecurrence } from './recurrence-rows';
import { RECORD_BYTES, type Run } from './segment-store';
import type { Channel, Pass, System } from './system';

/** Segments this much smaller than the quadrature's error are dropped. */
const DROP_SHARE = 0.3;
/** What single precision adds to a residual, as a share of the norm of the segments that are held so. */
const SINGLE_ERROR = 3e-7;

export interface Sinks {
  /** For each channel. */
  blocks?: ModeBlocks[];
  /** Called with records that last until it returns. */
  take?(channel: number, run: Run): void;
}

/** The norm of a part of an operator that may be dropped. What a small body sends to a large one weighs the more. */
export function negligible({ bodies, decades }: System, { target, source }: Pass): number {
  const area = (panels: Panels) =>
    panels.rings.reduce((sum, { jacobian }, ring) => sum + jacobian * ringWeight(panels, ring), 0);
  return DROP_SHARE * Math.exp(-decades) * Math.min(1, area(bodies[source]) / area(bodies[target]));
}

/** The rings whose rows are integrated. */
export const ringsToAssemble = ({ bodies }: System, { target, reflection }: Pass): number =>
  bodies[target].rings.length / (reflection ? 2 : 1);

function mirrored(records: Float64Array): Float64Array {
  return records.map((value, at) => (at % TARGET_LENGTH === 2 || at % TARGET_LENGTH === 5 ? -value : value));
}

/** Lives within a scope of its heap. */
export class PassAssembler {
  private readonly target: Panels;
  private readonly source: Panels;
  private readonly orbits: Orbits[] = [];
  private readonly direct: PackedKernel;
  private readonly image?: PackedKernel;
  private readonly integrator: Integrator;
  private readonly threshold: number;

  constructor(
    private readonly heap: Heap,
    private readonly system: System,
    private readonly pass: Pass,
    private readonly recurrence = false,
  ) {
    this.target = system.bodies[pass.target];
    this.source = system.bodies[pass.source];
    this.threshold = negligible(system, pass);
    this.direct = packKernel(pass.channels.map((channel) => channel.terms));
    const imageTerms = pass.channels.map((channel) => channel.imageTerms).filter((terms) => terms.length);
    if (imageTerms.length) this.image = packKernel(imageTerms);
    const kernels = this.image ? [this.direct, this.image] : [this.direct];
    this.integrator = new Integrator(heap, this.source, kernels, system.decades);
  }

  assembleRing(ring: number, sinks: Sinks): void {
    const { heap, pass, target, source, integrator, system } = this;
    const points = system.revolution ? 1 : target.ringPoints[ring >> 4];
    const { columns, images } = (this.orbits[points] ??= ringOrbits(points, pass.symmetries));
    const records = ringTargets(target, ring, columns);
    const own = pass.target === pass.source ? target.rings[ring] : undefined;
    heap.scope(() => {
      const targets = integrator.place(records, own);
      const imageTargets = this.image && integrator.place(mirrored(records));
      const integrate = (panel: number): Rows => {
        const modes = source.ringPoints[panel];
        const rowBytes = SEGMENT_BYTES * modes;
        const channelBytes = rowBytes * points;
        const rows = { pointer: heap.zeros(channelBytes * pass.channels.length), channelBytes };
        const divert =
          this.recurrence && own ? divertToRecurrence(heap, pass, source, ring, panel, columns, rows) : undefined;
        integrator.addPanel(this.direct, targets, panel, rows, divert);
        if (this.image && imageTargets) integrator.addPanel(this.image, imageTargets, panel, rows);
        for (let channel = 0, block = rows.pointer; channel < pass.channels.length; channel++, block += channelBytes) {
          for (const { from, to, turn, mirror } of images) {
            heap.kernels.copyImageRow(block + from * rowBytes, block + to * rowBytes, modes, turn, mirror);
          }
        }
        return rows;
      };
      const finish = (ring: number, panel: number, { pointer, channelBytes }: Rows) =>
        pass.channels.forEach((channel, index) =>
          this.finishBlock(
            channel,
            index,
            ring,
            panel,
            { pointer: pointer + index * channelBytes, channelBytes },
            sinks,
          ),
        );
      const { reflection, channels } = pass;
      const panels = source.ringPoints.length;
      for (let panel = 0, top = heap.top; panel < (reflection ? panels / 2 : panels); panel++, heap.top = top) {
        const rows = integrate(panel);
        if (reflection) {
          const image = panels - 1 - panel;
          const bytes = rows.channelBytes * channels.length;
          const odd = image === panel ? { ...rows, pointer: heap.allocate(bytes) } : integrate(image);
          if (image === panel) heap.f64.copyWithin(odd.pointer / 8, rows.pointer / 8, (rows.pointer + bytes) / 8);
          const { turn, mirror } = reflection;
          const modes = source.ringPoints[panel];
          heap.kernels.foldSegments(
            rows.pointer,
            odd.pointer,
            points * channels.length,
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
    { columns }: Channel,
    channel: number,
    ring: number,
    panel: number,
    block: Rows,
    sinks: Sinks,
  ): void {
    const { heap, target, source, system } = this;
    const { kernels } = heap;
    const [points, modes] = [target.ringPoints[ring >> 4], source.ringPoints[panel]];
    const segments = block.channelBytes / SEGMENT_BYTES;
    if (columns !== 'value') {
      const factors = heap.allocate(SEGMENT_BYTES);
      for (let node = 0; node < NODES; node++) {
        const scale = fluxScale(source, NODES * panel + node);
        heap.f64[factors / 8 + 2 * node] = scale;
        heap.f64[factors / 8 + 2 * node + 1] = columns === 'flux' ? scale : 1;
      }
      kernels.scaleSegments(block.pointer, segments, factors);
    }
    if (!system.revolution) kernels.transformRows(block.pointer, points, SEGMENT_BYTES * modes);
    if (sinks.blocks) {
      const stride = 2 * NODES * (system.revolution ? 1 : modes + 1);
      const entries = heap.view(block.pointer, block.channelBytes / 8);
      addDiagonal(sinks.blocks[channel], ring, panel, entries, stride, Math.min(points, modes), system.revolution);
    }
    if (!sinks.take) return;
    const [doubles, singles] = [
      heap.allocate(RECORD_BYTES.double * segments),
      heap.allocate(RECORD_BYTES.single * segments),
    ];
    const firstRow = target.offsets[ring >> 4] + (ring % NODES);
    const singleBelow = (system.residual ?? Math.exp(-system.decades) / 40) / SINGLE_ERROR;
    const bytes = kernels.packSegments(
      block.pointer,
      points,
      modes,
      firstRow,
      source.offsets[panel],
      this.threshold,
      singleBelow,
      doubles,
      singles,
    );
    const singleBytes = kernels.packedSingleBytes();
    if (bytes) sinks.take(channel, { pointer: doubles, bytes, form: 'double' });
    if (singleBytes) sinks.take(channel, { pointer: singles, bytes: singleBytes, form: 'single' });
  }
}
