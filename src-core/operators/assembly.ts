// Assembles the rows of one target ring, for every channel of a pass.
import { Frame } from '../geometry/frame';
import type { Heap } from '../kernels/heap';
import { Integrator, type Rows, SEGMENT_BYTES } from './integrator';
import { packKernel, type PackedKernel } from './kernel';
import { ringOrbits } from './mirrors';
import { addDiagonal, type ModeBlocks } from './mode-blocks';
import { fluxScale, NODES, type Panels, ringTargets, TARGET_LENGTH } from './panels';
import { divertToRecurrence } from './recurrence-rows';
import type { Run } from './segment-store';
import type { Channel, Pass, System } from './system';

/** Segments this much smaller than the quadrature's error are dropped. */
const DROP_SHARE = 0.3;
/** What single precision adds to a residual, as a share of the norm of the segments that are held so. */
const SINGLE_ERROR = 3e-7;
const RECORD_BYTES = 264;

export interface Sinks {
  /** For each channel. */
  blocks?: ModeBlocks[];
  /** Called with records that last until it returns. */
  take?(channel: number, run: Run): void;
}

function mirrored(records: Float64Array): Float64Array {
  return records.map((value, at) => (at % TARGET_LENGTH === 2 || at % TARGET_LENGTH === 5 ? -value : value));
}

/** Lives within a scope of its heap. */
export class PassAssembler {
  private readonly target: Panels;
  private readonly source: Panels;
  private readonly frame: Frame;
  private readonly direct: PackedKernel;
  private readonly image?: PackedKernel;
  private readonly integrator: Integrator;

  constructor(
    private readonly heap: Heap,
    private readonly system: System,
    private readonly pass: Pass,
    private readonly recurrence = false,
  ) {
    this.target = system.bodies[pass.target];
    this.source = system.bodies[pass.source];
    this.frame = new Frame(this.target.surface);
    this.direct = packKernel(pass.channels.map((channel) => channel.terms));
    const imageTerms = pass.channels.map((channel) => channel.imageTerms).filter((terms) => terms.length);
    if (imageTerms.length) this.image = packKernel(imageTerms);
    const kernels = this.image ? [this.direct, this.image] : [this.direct];
    this.integrator = new Integrator(heap, this.source, kernels, system.decades);
  }

  assembleRing(ring: number, sinks: Sinks): void {
    const { heap, pass, target, source, integrator, system } = this;
    const points = system.revolution ? 1 : target.ringPoints[ring >> 4];
    const { columns, images } = ringOrbits(points, pass.symmetries);
    const records = ringTargets(target, this.frame, ring, columns);
    const own = pass.target === pass.source ? target.rings[ring] : undefined;
    heap.scope(() => {
      const targets = integrator.place(records, own);
      const imageTargets = this.image && integrator.place(mirrored(records));
      source.ringPoints.forEach((modes, panel) => {
        const top = heap.top;
        const rowBytes = SEGMENT_BYTES * modes;
        const channelBytes = rowBytes * points;
        const rows = { pointer: heap.zeros(channelBytes * pass.channels.length), channelBytes };
        const divert =
          this.recurrence && own ? divertToRecurrence(heap, pass, source, ring, panel, columns, rows) : undefined;
        integrator.addPanel(this.direct, targets, panel, rows, divert);
        if (this.image && imageTargets) integrator.addPanel(this.image, imageTargets, panel, rows);
        pass.channels.forEach((channel, index) => {
          const block = rows.pointer + index * channelBytes;
          for (const { from, to, turn, mirror } of images) {
            heap.kernels.copyImageRow(block + from * rowBytes, block + to * rowBytes, modes, turn, mirror);
          }
          this.finishBlock(channel, index, ring, panel, { pointer: block, channelBytes }, sinks);
        });
        heap.top = top;
      });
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
    const [doubles, singles] = [heap.allocate(RECORD_BYTES * segments), heap.allocate(RECORD_BYTES * segments)];
    const firstRow = target.offsets[ring >> 4] + (ring % NODES);
    const threshold = DROP_SHARE * Math.exp(-system.decades);
    const singleBelow = (system.residual ?? Math.exp(-system.decades) / 40) / SINGLE_ERROR;
    const bytes = kernels.packSegments(
      block.pointer,
      points,
      modes,
      firstRow,
      source.offsets[panel],
      threshold,
      singleBelow,
      doubles,
      singles,
    );
    const singleBytes = kernels.packedSingleBytes();
    if (bytes) sinks.take(channel, { pointer: doubles, bytes, single: false });
    if (singleBytes) sinks.take(channel, { pointer: singles, bytes: singleBytes, single: true });
  }
}
