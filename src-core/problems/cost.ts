// What a system will cost in time and memory, from counts of its work. The rates are those of bench/prediction.ts.
import type { Grid } from '../case/result';
import { NODES } from '../operators/panels';
import type { Pass, System } from '../operators/system';
import type { Budget } from './engine';

export const MAX_ITERATIONS = 500;

/** Seconds for each sample of a ring, and more for each channel; for each entry of a channel; for each stored byte. */
const SAMPLE = 4.5e-9;
const CHANNEL_SAMPLE = 3e-9;
const ENTRY = 3e-9;
const BYTE = 7e-11;
/** Seconds to plan and set up one source ring, and for a real operation of a dense product. */
const RING = 8e-7;
const FLOP = 6e-11;
/** The process and each of its threads before they hold anything. */
const PROCESS_BYTES = 90e6;
const THREAD_BYTES = 25e6;

/** All that the cost depends on. */
export interface Outline extends Pick<System, 'unknowns' | 'revolution' | 'decades' | 'trapped'> {
  bodies: Pick<Grid, 'ringPoints'>[];
  passes: Pass[];
}

export interface Cost {
  /** On one thread. */
  seconds: number;
  /** With every row stored. */
  bytes: number;
  /** The part of `bytes` that cannot be traded for time. */
  fixedBytes: number;
  /** Bytes that the budget leaves for stored rows. */
  storageRoom: number;
  preconditioned: boolean;
}

const sumOver = <T>(items: T[], value: (item: T) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0);
const entriesOf = ({ ringPoints }: Outline['bodies'][number]): number =>
  NODES * sumOver(ringPoints, (points) => points);

export const unknownCount = ({ bodies, unknowns }: Pick<Outline, 'bodies' | 'unknowns'>): number =>
  sumOver(unknowns, (body) => entriesOf(bodies[body]));

/** For each wave, the number of rings that have it. */
function waveSizes({ ringPoints }: Outline['bodies'][number]): number[] {
  const sizes = new Array<number>((Math.max(...ringPoints) >> 1) + 1).fill(0);
  for (const points of ringPoints) for (let wave = 0; 2 * wave <= points; wave++) sizes[wave] += NODES;
  return sizes;
}

function passCost({ bodies, revolution, decades }: Outline, pass: Pass) {
  const [target, source] = [bodies[pass.target], bodies[pass.source]];
  const own = pass.target === pass.source;
  const channels = pass.channels.length;
  const rings = NODES * target.ringPoints.length;
  const points = entriesOf(source) / (NODES * source.ringPoints.length);
  const targets = revolution ? rings : entriesOf(target) / (pass.symmetries.length + 1);
  const images = pass.channels[0].imageTerms.length ? 1 : 0;
  const lossy = pass.channels.some(({ terms }) => terms.some(({ wavenumber }) => wavenumber.im !== 0)) ? 1.6 : 1;
  // Rings that turn in step carry few modes, but their kernel oscillates as much as it does along the body.
  const width = revolution ? Math.max(points, 3 * source.ringPoints.length) : points;
  const farRings = NODES * source.ringPoints.length * (1 + images);
  const nearRings = own ? 2.6 * decades + 8 : 0;
  const samples =
    farRings * (0.8 * width + (own ? 1.2 : 0.5) * decades) + nearRings * 1.6 * (1.3 * width + 2 * decades + 20);
  const entries = revolution ? rings * entriesOf(source) : entriesOf(target) * entriesOf(source);
  // Entries fall off with the difference of their waves; those below the accuracy are dropped, and small ones halved.
  const kept = own
    ? Math.min(1, (2.2 * decades + 0.25 * points) / points / 2)
    : Math.min(1, ((0.5 * decades) / points + 0.4) ** 2);
  const precision = Math.min(16.5, 8.5 + 0.6 * Math.max(0, decades - 16));
  const [rowSizes, columnSizes] = [waveSizes(target), waveSizes(source)];
  return {
    own,
    seconds:
      targets * samples * lossy * (SAMPLE + CHANNEL_SAMPLE * channels) +
      rings * (farRings + nearRings) * RING +
      entries * channels * ENTRY,
    storedBytes: revolution ? 0 : entries * channels * kept * precision,
    blockBytes: 16 * channels * rowSizes.reduce((sum, size, wave) => sum + size * (columnSizes[wave] ?? 0), 0),
  };
}

export function systemCost(outline: Outline, budget: Budget, firstKind = false): Cost {
  const { bodies, passes, unknowns, revolution, decades } = outline;
  const costs = passes.map((pass) => passCost(outline, pass));
  const assembly = sumOver(costs, (cost) => cost.seconds);
  const storedBytes = sumOver(costs, (cost) => cost.storedBytes);

  const groups = revolution ? [unknowns] : bodies.map((_, body) => unknowns.filter((each) => each === body));
  const orders = groups.flatMap((group) => {
    const sizes = group.map((body) => waveSizes(bodies[body]));
    return Array.from({ length: Math.max(0, ...sizes.map(({ length }) => length)) }, (_, wave) =>
      sumOver(sizes, (own) => own[wave] ?? 0),
    );
  });
  const regularized = passes.some(({ channels }) => channels.some(({ columns }) => columns === 'static'));
  const factoring = sumOver(
    orders,
    (order) => order ** 3 * (regularized ? 19 : 2.7) * FLOP + order ** 2 * (regularized ? 6e-8 : 2e-8),
  );
  const blockBytes =
    sumOver(costs, (cost) => (revolution || cost.own ? cost.blockBytes : 0)) +
    sumOver(orders, (order) => 16 * order ** 2) +
    16 * Math.max(0, ...orders) ** 2 * (regularized ? 10 : 3) * budget.threads;

  const classes = bodies.length > 1 ? 1 : passes[0].symmetries.length + 1;
  const iterations = revolution ? 3 : 6 + 1.3 * decades + (outline.trapped ?? 0) / classes;
  const iterating = iterations * (revolution ? 8 * blockBytes : storedBytes * (regularized ? 1.3 : 1)) * BYTE;
  const vectorBytes = 16 * unknownCount(outline) * (iterations + 60);
  const widest = revolution ? 0 : Math.max(...bodies.flatMap((body) => body.ringPoints));
  const rowBytes = 256 * widest ** 2 * (Math.max(...passes.map((pass) => pass.channels.length)) + 1);
  const baseBytes = PROCESS_BYTES + (THREAD_BYTES + rowBytes) * budget.threads + vectorBytes;
  const fits = baseBytes + blockBytes + storedBytes < budget.memoryBytes;
  const affordable = baseBytes + 2 * blockBytes < budget.memoryBytes;
  const preconditioned =
    revolution || (affordable && (firstKind || !fits || factoring < 0.5 * iterating + 0.1 * assembly));
  const fixedBytes = baseBytes + (preconditioned ? blockBytes : 0);
  const storageRoom = 0.9 * budget.memoryBytes - fixedBytes;
  const recomputed =
    storedBytes > storageRoom ? iterations * assembly * (1 - Math.max(0, storageRoom) / storedBytes) : 0;
  return {
    seconds: assembly + (preconditioned ? factoring : 0) + iterating + (revolution ? 0 : recomputed),
    bytes: fixedBytes + storedBytes,
    fixedBytes,
    storageRoom,
    preconditioned,
  };
}
