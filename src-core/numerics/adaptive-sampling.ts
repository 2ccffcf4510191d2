// Adaptive frequency sampling. A resonance is a pole near the real axis, and its tail c / (x - pole) reaches samples far
// beyond its width. So a rational fit to accurate samples shows peaks that lie wholly between two of them.
import { recentValues } from '../base/memo';
import type { Complex } from '../base/values';
import { minus, modulus } from '../base/complex';
import { fitRational, type Sample } from './rational';

/** Samples on each side of a gap that its fit takes in. */
const REACH = 7;
/** With fewer samples than this, or a greater doubt (a share of the largest sample), the gap is halved. */
const FEWEST_SAMPLES = 6;
const TRUSTED_DOUBT = 3e-4;
/** Of the frequency: no nearer to a sample, nor to a pole, since a lossless cavity has no answer on one. */
const CLOSEST = 2e-6;
/** Of the largest sample nearby: a null is not followed deeper. */
const FLOOR = 0.01;
const PROBES = [0.25, 0.5, 0.75];

/** One response at each of the rising frequencies; null where there is no answer to trust. */
export interface Curve {
  values: (Complex | null)[];
  /** The relative error of the values. */
  noise: number;
}

interface Proposal {
  x: number;
  /** In decibels, from the straight line between the gap's ends. */
  departure: number;
}

/** The shortest decimal within `slack`, so that answers which differ within their tolerance mostly ask for the same row. */
function tidy(x: number, slack: number): number {
  for (let digits = 1; ; digits++) {
    const short = Number(x.toPrecision(digits));
    if (Math.abs(short - x) <= slack || digits === 15) return short;
  }
}

/** Where the level strays most in the gap after sample `left`. */
function inspectGap(samples: Sample[], left: number, noise: number): Proposal {
  const a = samples[left];
  const b = samples[left + 1];
  const width = b.x - a.x;
  const middle = tidy(a.x + width / 2, width / 10);
  if (samples.length < FEWEST_SAMPLES) return { x: middle, departure: Infinity };
  const fit = fitRational(samples, noise);
  const size = Math.max(...samples.map(({ value }) => modulus(value)));
  const floor = Math.max(FLOOR, 10 * noise) * size;
  if (floor === 0) return { x: middle, departure: 0 };
  const level = (value: Complex) => 20 * Math.log10(Math.max(floor, modulus(value)));
  const line = (x: number) => level(a.value) + ((level(b.value) - level(a.value)) * (x - a.x)) / width;
  const closest = CLOSEST * b.x;
  const nearPoles = fit.poles.flatMap(({ re, im }) => {
    const half = Math.max(Math.abs(im), closest);
    const offsets = half > closest ? [0, -1, 1] : [-1, 1];
    return half < width ? offsets.map((offset) => tidy(re + offset * half, half / 10)) : [];
  });
  // A fit with as many terms as this can pass through sparse samples and still hide a tail in its background. So it is
  // believed only if it hardly moves when one end of the gap is left out.
  const second = fitRational(samples.toSpliced(left < samples.length / 2 ? left + 1 : left, 1), noise);
  const doubt = Math.max(fit.misfit, modulus(minus(fit.at(middle), second.at(middle))) / size);
  let worst: Proposal = { x: middle, departure: doubt <= Math.max(TRUSTED_DOUBT, 10 * noise) ? 0 : Infinity };
  for (const x of [...PROBES.map((share) => tidy(a.x + share * width, width / 10)), ...nearPoles]) {
    if (!(x > a.x + closest / 2 && x < b.x - closest / 2)) continue;
    const departure = Math.abs(level(fit.at(x)) - line(x));
    if (departure > worst.departure) worst = { x, departure };
  }
  return worst;
}

/**
 * Gives the function that names the next frequencies to solve, the most wanted first: at most one for each gap in which
 * some curve is expected to stray from a straight line by more than `decibels`.
 */
export function createSampler(decibels: number): (frequencies: number[], curves: Curve[]) => number[] {
  const inspected = recentValues<Proposal>(20_000);
  return (frequencies, curves) => {
    const wanted: Proposal[] = [];
    for (let gap = 0; gap + 1 < frequencies.length; gap++) {
      if (frequencies[gap + 1] - frequencies[gap] < 3 * CLOSEST * frequencies[gap + 1]) continue;
      let worst: Proposal | undefined;
      for (const { values, noise } of curves) {
        if (!values[gap] || !values[gap + 1]) continue;
        const start = Math.max(0, Math.min(gap + 1 - REACH, frequencies.length - 2 * REACH));
        const samples = values
          .slice(start, start + 2 * REACH)
          .flatMap((value, index) => (value ? [{ x: frequencies[start + index], value }] : []));
        const left = samples.findIndex(({ x }) => x === frequencies[gap]);
        const proposal = inspected([samples, left], () => inspectGap(samples, left, noise));
        if (proposal.departure > (worst?.departure ?? decibels)) worst = proposal;
      }
      if (worst) wanted.push(worst);
    }
    return wanted.sort((a, b) => b.departure - a.departure || 0).map(({ x }) => x);
  };
}
