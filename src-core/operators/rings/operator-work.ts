// Counts the work of assembling and storing one interaction, for each kind of operator.
import { NODES } from '../../discretization/rings/panels';
import { lossWindow } from '../../discretization/rings/loss-window';
import type { OperatorCost } from '../operator';
import type { Interaction } from './system';
import { CROSSES, FACTORING, RANK, SAMPLING, SPARSITY } from './fitted';
import { entriesOf, halvesOf, mirrorClassesOf, type Outline, ringsByOrder } from './outline';

export const COMPLEX_BYTES = 16;

/** The time of a sample over that of a plain one, as two factors: by a loss, and by single precision. */
function sampleFactors({ kernelSums }: Interaction, efolds: number): [loss: number, precision: number] {
  const wavenumbers = kernelSums.flatMap(({ terms }) => terms.map(({ wavenumber }) => wavenumber));
  if (wavenumbers.some(({ im }) => im !== 0)) return [SAMPLING.lossySlowing, 1];
  // The backend asks the same of the wavenumbers, and then judges the accuracy ring by ring.
  const hasSoleWavenumber = new Set(wavenumbers.map(({ re }) => re).filter((re) => re !== 0)).size === 1;
  return [1, hasSoleWavenumber && efolds < SAMPLING.singlePrecisionEfolds ? SAMPLING.singlePrecisionShare : 1];
}

const meanRingPoints = ({ bodies }: Outline, { source }: Interaction): number =>
  entriesOf(bodies[source]) / (NODES * bodies[source].ringPoints.length);

const ringsIntegrated = ({ bodies }: Outline, interaction: Interaction): number =>
  (NODES * bodies[interaction.target].ringPoints.length) / halvesOf(interaction);

/** Seconds to integrate the rows of so many targets, and to turn them into so many entries of each kernel sum. */
function samplingSeconds(
  outline: Outline,
  interaction: Interaction,
  { targets, entries, width }: { targets: number; entries: number; width: number },
): number {
  const { bodies, efolds } = outline;
  const { target, source, kernelSums, decay = 0 } = interaction;
  const own = target === source;
  const farRings = NODES * bodies[source].ringPoints.length * (kernelSums[0].imageTerms.length ? 2 : 1);
  const farSamples =
    SAMPLING.farSamplesPerPoint * width + (own ? SAMPLING.ownSamplesPerEfold : SAMPLING.otherSamplesPerEfold) * efolds;
  const nearRings = own ? SAMPLING.nearRingsPerEfold * efolds + SAMPLING.leastNearRings : 0;
  // A loss gives the near rings the harmonics of its window.
  const nearWidth = width + 2 * lossWindow(efolds).spread * decay;
  const nearSamples =
    SAMPLING.nearSamplesPerPoint * nearWidth + SAMPLING.nearSamplesPerEfold * efolds + SAMPLING.leastNearSamples;
  const samples = farRings * farSamples + nearRings * SAMPLING.nearSlowing * nearSamples;
  const [loss, precision] = sampleFactors(interaction, efolds);
  const sampleSeconds = SAMPLING.secondsPerSample + SAMPLING.secondsPerKernelSumSample * kernelSums.length;
  return (
    targets * samples * loss * precision * sampleSeconds +
    ringsIntegrated(outline, interaction) * (farRings + nearRings) * SAMPLING.secondsPerRing +
    entries * kernelSums.length * SAMPLING.secondsPerEntry
  );
}

function harmonicBlockBytes({ bodies }: Outline, { target, source, kernelSums }: Interaction): number {
  const columns = ringsByOrder(bodies[source]);
  const entries = ringsByOrder(bodies[target]).reduce((sum, rows, order) => sum + rows * (columns[order] ?? 0), 0);
  return COMPLEX_BYTES * kernelSums.length * entries;
}

/** One target stands for each ring. */
export function harmonicCost(outline: Outline, interaction: Interaction): OperatorCost {
  const source = outline.bodies[interaction.source];
  const targets = ringsIntegrated(outline, interaction);
  const leastWidth = SAMPLING.revolutionWidthPerPanel * source.ringPoints.length;
  const width = Math.max(meanRingPoints(outline, interaction), leastWidth);
  return {
    seconds: samplingSeconds(outline, interaction, { targets, entries: targets * entriesOf(source), width }),
    storedBytes: 0,
    blockBytes: harmonicBlockBytes(outline, interaction),
  };
}

/** Entries fall off with the difference of their harmonics, and those below the accuracy are dropped. */
function shareKept({ target, source, classes = 1 }: Interaction, efolds: number, points: number): number {
  if (target !== source)
    return Math.min(1, ((SPARSITY.otherBandPerEfold * efolds) / points + SPARSITY.otherLeastShare) ** 2);
  const band = Math.min(1, (SPARSITY.ownBandPerEfold * efolds) / points + SPARSITY.ownLeastShare);
  return band / classes ** SPARSITY.classPower;
}

/** Small entries take fewer bits. */
function bytesPerEntry(efolds: number): number {
  const slope = efolds > SPARSITY.kneeEfolds ? SPARSITY.bytesPerEfoldAboveKnee : SPARSITY.bytesPerEfoldBelowKnee;
  return Math.max(SPARSITY.leastBytesPerEntry, SPARSITY.bytesAtKnee + slope * (efolds - SPARSITY.kneeEfolds));
}

export function sparseCost(outline: Outline, interaction: Interaction): OperatorCost {
  const { bodies, efolds } = outline;
  const { target, source, kernelSums } = interaction;
  const targets = entriesOf(bodies[target]) / mirrorClassesOf(interaction) / halvesOf(interaction);
  const entries = (entriesOf(bodies[target]) * entriesOf(bodies[source])) / halvesOf(interaction);
  const width = meanRingPoints(outline, interaction);
  return {
    seconds: samplingSeconds(outline, interaction, { targets, entries, width }),
    storedBytes: entries * kernelSums.length * shareKept(interaction, efolds, width) * bytesPerEntry(efolds),
    blockBytes: target === source ? harmonicBlockBytes(outline, interaction) : 0,
  };
}

export function lowRankCost({ bodies, efolds }: Outline, { target, source, kernelSums }: Interaction): OperatorCost {
  const rows = entriesOf(bodies[target]);
  const columns = entriesOf(bodies[source]);
  const rank = RANK.perSquaredEfold * efolds ** 2 + RANK.perRootEntry * Math.sqrt(Math.min(rows, columns));
  const entrySeconds =
    CROSSES.samplesPerEntry * SAMPLING.secondsPerSample + CROSSES.flopsPerCross * rank * FACTORING.secondsPerFlop;
  return {
    seconds: kernelSums.length * rank * (rows + columns) * entrySeconds,
    storedBytes: COMPLEX_BYTES * kernelSums.length * rank * (rows + columns),
    blockBytes: 0,
  };
}
