// What a system will cost in time and memory, from counts of its work. Its rates are fitted to the machine of
// docs/performance.md, and `npm run bench -- large prediction` checks them.
import type { Grid } from '../../case/result';
import { NODES } from '../../discretization/rings/panels';
import { isSymmetric } from '../../discretization/rings/reflection';
import type { Interaction, System } from '../system';
import { lossWindow } from '../../numerics/rings/loss-window';
import type { Budget } from '../engine';

export const MAX_ITERATIONS = 500;

/** Seconds for each sample of a ring, and more for each kernel sum; for each entry of a kernel sum; for each stored byte. */
const SAMPLE = 4e-9;
const KERNEL_SUM_SAMPLE = 1e-8;
const ENTRY = 7e-9;
const BYTE = 1e-10;
/** Below so many e-folds most rings are sampled in single precision, and all in this share of the time. */
const FLOAT_EFOLDS = 13;
const FLOAT_SHARE = 0.75;
/** Seconds to plan and set up one source ring, and for a real operation of a dense product. */
const RING = 5e-6;
const FLOP = 6e-11;
/** Seconds for each unknown in an iteration, outside the products. */
const UNKNOWN = 8e-7;
/** Work shorter than this, in seconds on one thread, does not repay starting a worker. */
export const WORTH_STARTING = 0.2;
/** The process and each of its threads before they hold anything. */
const PROCESS_BYTES = 52e6;
const THREAD_BYTES = 28e6;
/** A factor and its scratch must fit in one heap. */
const LARGEST_FACTOR_BYTES = 3.5e9;

/** All that the cost depends on. */
export interface Outline extends Pick<
  System,
  'unknowns' | 'revolution' | 'efolds' | 'trapped' | 'travellingWaves' | 'wellConditioned' | 'rightSides'
> {
  bodies: Grid[];
  interactions: Interaction[];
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
  /** For each body, the wave up to which its own operator is solved directly, if any is. */
  denseWaves: (number | undefined)[];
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

const halvesOf = ({ reflection }: Interaction, grid: Grid): number => (reflection && isSymmetric(grid) ? 2 : 1);

function interactionCost({ bodies, revolution, efolds }: Outline, interaction: Interaction) {
  const [target, source] = [bodies[interaction.target], bodies[interaction.source]];
  const own = interaction.target === interaction.source;
  const kernelSums = interaction.kernelSums.length;
  if (interaction.gap !== undefined && !revolution) {
    const length = entriesOf(target) + entriesOf(source);
    const rank = 0.2 * efolds ** 2 + 0.25 * Math.sqrt(Math.min(entriesOf(target), entriesOf(source)));
    const seconds = kernelSums * rank * length * (3 * SAMPLE + 6 * rank * FLOP);
    return { own, seconds, storedBytes: 16 * kernelSums * rank * length, blockBytes: 0 };
  }
  const halves = halvesOf(interaction, target);
  const rings = (NODES * target.ringPoints.length) / halves;
  const points = entriesOf(source) / (NODES * source.ringPoints.length);
  const targets = revolution ? rings : entriesOf(target) / (interaction.symmetries.length + 1) / halves;
  const images = interaction.kernelSums[0].imageTerms.length ? 1 : 0;
  const lossy = interaction.kernelSums.some(({ terms }) => terms.some(({ wavenumber }) => wavenumber.im !== 0))
    ? 1.6
    : 1;
  const wavenumbers = new Set(
    interaction.kernelSums.flatMap(({ terms }) => terms.map(({ wavenumber }) => wavenumber.re)),
  );
  wavenumbers.delete(0);
  const floats = efolds < FLOAT_EFOLDS && lossy === 1 && wavenumbers.size === 1 ? FLOAT_SHARE : 1;
  // Rings that turn in step carry few harmonics, but their kernel oscillates as much as it does along the body.
  const width = revolution ? Math.max(points, 3 * source.ringPoints.length) : points;
  const farRings = NODES * source.ringPoints.length * (1 + images);
  const nearRings = own ? 2.6 * efolds + 8 : 0;
  // A loss gives the near rings the waves of its window.
  const nearWidth = width + 2 * lossWindow(efolds).spread * (interaction.decay ?? 0);
  const samples =
    farRings * (0.8 * width + (own ? 1.2 : 0.5) * efolds) + nearRings * 1.6 * (1.3 * nearWidth + 2 * efolds + 20);
  const entries = revolution ? rings * entriesOf(source) : (entriesOf(target) * entriesOf(source)) / halves;
  // Entries fall off with the difference of their waves; those below the accuracy are dropped, and small ones take fewer bits.
  const kept = own
    ? Math.min(1, (1.7 * efolds) / points + 0.14) / (interaction.classes ?? 1) ** 0.63
    : Math.min(1, ((0.5 * efolds) / points + 0.4) ** 2);
  const bytesPerEntry = Math.max(4.6, 8.5 + (efolds > 17 ? 0.15 : 0.4) * (efolds - 17));
  const [rowSizes, columnSizes] = [waveSizes(target), waveSizes(source)];
  return {
    own,
    seconds:
      targets * samples * lossy * floats * (SAMPLE + KERNEL_SUM_SAMPLE * kernelSums) +
      rings * (farRings + nearRings) * RING +
      entries * kernelSums * ENTRY,
    storedBytes: revolution ? 0 : entries * kernelSums * kept * bytesPerEntry,
    blockBytes: 16 * kernelSums * rowSizes.reduce((sum, size, wave) => sum + size * (columnSizes[wave] ?? 0), 0),
  };
}

/** The orders of the matrices that are factored: the dense blocks, and each wave above them. */
function factorOrders({ bodies, interactions, unknowns, revolution }: Outline, denseWaves: Cost['denseWaves']) {
  const groups = revolution ? [unknowns] : bodies.map((_, body) => unknowns.filter((each) => each === body));
  const [dense, waves]: number[][] = [[], []];
  groups.forEach((group, body) => {
    const sizes = group.map((each) => waveSizes(bodies[each]));
    const orders = Array.from({ length: Math.max(0, ...sizes.map(({ length }) => length)) }, (_, wave) =>
      sumOver(sizes, (own) => own[wave] ?? 0),
    );
    const low = orders.splice(0, (denseWaves[body] ?? -1) + 1);
    waves.push(...orders);
    const own = interactions.find(({ target, source }) => target === body && source === body);
    if (!own || !low.length) return;
    const classes = (own.symmetries.length + 1) * halvesOf(own, bodies[body]);
    dense.push(...new Array<number>(classes).fill((2 * sumOver(low, (order) => order) - low[0]) / classes));
  });
  return { dense, waves };
}

/** Of a basis for so many right sides, as far as the grid tells. */
const basisSize = (outline: Outline): number => Math.min(outline.rightSides ?? 1, Math.sqrt(unknownCount(outline)));

function costWith(
  outline: Outline,
  costs: ReturnType<typeof interactionCost>[],
  budget: Budget,
  firstKind: boolean,
  denseWaves: Cost['denseWaves'],
): Cost {
  const { bodies, interactions, revolution, efolds, trapped = 0 } = outline;
  const assembly = sumOver(costs, (cost) => cost.seconds);
  const storedBytes = sumOver(costs, (cost) => cost.storedBytes);
  const kernelSums = Math.max(...interactions.map((interaction) => interaction.kernelSums.length));
  const { dense, waves } = factorOrders(outline, denseWaves);
  const orders = [...dense, ...waves];
  const regularized = interactions.some((interaction) =>
    interaction.kernelSums.some(({ columns }) => columns === 'static'),
  );
  const factorSeconds = (order: number) =>
    order ** 3 * (regularized ? 19 : 2.7) * FLOP + order ** 2 * (regularized ? 3e-8 : 1e-8);
  // Threads beyond the number of dense blocks stand idle.
  const factoring =
    sumOver(waves, factorSeconds) + sumOver(dense, factorSeconds) * Math.max(1, budget.threads / (dense.length || 1));
  const factorBytes = sumOver(orders, (order) => 16 * order ** 2);
  const whole =
    denseWaves.length > 0 &&
    bodies.every(({ ringPoints }, body) => 2 * (denseWaves[body] ?? 0) >= Math.max(...ringPoints) - 1);
  const blockBytes =
    sumOver(costs, (cost) => (revolution || cost.own ? cost.blockBytes : 0)) +
    factorBytes +
    sumOver(dense, (order) => (whole ? 16 : 8) * kernelSums * order ** 2) +
    (regularized ? 64 * Math.max(0, ...orders) ** 2 * budget.threads : 0);

  const classes = bodies.length > 1 ? 1 : interactions[0].symmetries.length + 1;
  const exact = revolution || (whole && bodies.length === 1);
  const iterations = exact ? 3 : 6 + 1.1 * efolds + (dense.length ? 0.02 * trapped : trapped / classes);
  const productBytes = revolution ? 2 * blockBytes : storedBytes * (regularized ? 1.3 : 1) + factorBytes;
  // One thread adds and orthogonalizes vectors, while the others wait.
  const serial = unknownCount(outline) * (UNKNOWN + 16 * iterations * BYTE) * budget.threads;
  const iterating = iterations * basisSize(outline) * (productBytes * BYTE + serial);
  const vectorBytes = 16 * unknownCount(outline) * (iterations + 60);
  const widest = revolution ? 0 : Math.max(...bodies.flatMap((body) => body.ringPoints));
  const rowBytes = 256 * widest ** 2 * (2 * kernelSums + 2);
  const threads = assembly + iterating < WORTH_STARTING ? 1 : budget.threads;
  const baseBytes = PROCESS_BYTES + (THREAD_BYTES + rowBytes) * threads + vectorBytes;
  const fits = baseBytes + blockBytes + storedBytes < budget.memoryBytes;
  const affordable = baseBytes + 2 * blockBytes < budget.memoryBytes;
  const pays = !(outline.wellConditioned && basisSize(outline) === 1) && factoring < 0.5 * iterating + 0.1 * assembly;
  const worthwhile = firstKind || !fits || dense.length > 0 || pays;
  const preconditioned = revolution || (affordable && worthwhile);
  const fixedBytes = baseBytes + (preconditioned ? blockBytes : 0);
  const storageRoom = 0.9 * budget.memoryBytes - fixedBytes;
  const unstored = revolution ? 0 : Math.max(0, 1 - Math.max(0, storageRoom) / storedBytes);
  const isFeasible =
    !dense.length || (preconditioned && 16 * (regularized ? 5 : 1) * Math.max(...dense) ** 2 < LARGEST_FACTOR_BYTES);
  return {
    seconds: isFeasible
      ? assembly * (1 + iterations * basisSize(outline) * unstored) + (preconditioned ? factoring : 0) + iterating
      : Infinity,
    bytes: fixedBytes + storedBytes,
    fixedBytes,
    storageRoom,
    preconditioned,
    denseWaves,
  };
}

/** Of the quickest way: with no dense blocks, with the travelling waves in them, or with all. */
export function systemCost(outline: Outline, budget: Budget, firstKind = false): Cost {
  const { bodies, interactions, revolution, trapped, travellingWaves, rightSides = 1 } = outline;
  const costs = interactions.map((interaction) => interactionCost(outline, interaction));
  const all = bodies.map(({ ringPoints }) => Math.max(...ringPoints) >> 1);
  const ways: Cost['denseWaves'][] = [[]];
  if (!revolution && trapped && travellingWaves)
    ways.push(all.map((top, body) => Math.min(top, travellingWaves[body])));
  if (!revolution && (trapped || rightSides > 1)) ways.push(all);
  return ways
    .map((way) => costWith(outline, costs, budget, firstKind, way))
    .reduce((a, b) => (b.seconds < a.seconds ? b : a));
}
