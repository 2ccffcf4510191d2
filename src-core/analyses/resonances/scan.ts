// The eigenvalues of one grid in one stretch of wavenumbers: samples are added until the poles of the fit stand still.
import type { Complex } from '../../base/values';
import { minus, modulus } from '../../base/complex';
import { fitPoles, type Pole, type Sample } from './poles';

/** Wavenumbers, rad/m. */
export interface Stretch {
  low: number;
  high: number;
}

export interface Root {
  /** Real but for the error of the grid, unless it is a resonance of the space outside. */
  wavenumber: Complex;
  family: number;
  pole: Pole;
}

/** A cavity's response to some loads, at any wavenumber. */
interface Sampler {
  resolution: { efolds: number };
  families: unknown[];
  unsound: boolean;
  sample(wavenumber: number): Promise<Sample['columns'][]>;
}

export interface Scan<Response> {
  response: Response;
  roots: Root[];
  /** The last samples held nothing that the fit lacked. */
  complete: boolean;
  /** As many roots lie together as there are loads, so that more may hide among them. */
  crowded: boolean;
}

const [FEWEST_SAMPLES, MOST_SAMPLES] = [8, 40];
/** A pole further from the real line than this share of its wavenumber is no eigenvalue. */
const OFF_AXIS = 2e-3;
/** Samples that add less than this to the fit hold no pole that it lacks. Empirical. */
const LEAST_NOVELTY = 1e-3;
/** While samples still add more than noise, the roots must stand still to this share of the accuracy. */
const SETTLED_SHARE = 0.1;
/** Roots within this share of the stretch lie together. */
const HUDDLE = 0.005;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export const isWithin = ({ wavenumber: { re } }: Root, { low, high }: Stretch): boolean => re >= low && re < high;

/** For each root, how far it lies from a partner of its own among `others`, over its wavenumber; 1 if it has none. */
export function shifts(roots: Root[], others: Root[]): number[] {
  const pairs = roots.flatMap((root, i) =>
    others.flatMap((other, j) =>
      root.family === other.family
        ? [{ i, j, shift: modulus(minus(root.wavenumber, other.wavenumber)) / root.wavenumber.re }]
        : [],
    ),
  );
  const found = new Map<number, number>();
  const taken = new Set<number>();
  for (const { i, j, shift } of pairs.sort((a, b) => a.shift - b.shift)) {
    if (found.has(i) || taken.has(j)) continue;
    found.set(i, shift);
    taken.add(j);
  }
  return roots.map((_, i) => Math.min(1, found.get(i) ?? 1));
}

/** The largest shift of any root of either list that lies in the stretch. */
export const disagreement = (a: Root[], b: Root[], stretch: Stretch): number =>
  Math.max(
    0,
    ...shifts(a, b).filter((_, i) => isWithin(a[i], stretch)),
    ...shifts(b, a).filter((_, i) => isWithin(b[i], stretch)),
  );

export interface ScanOptions<Response> {
  /** Relative, of the roots. */
  accuracy: number;
  /** Scans with different phases share no sample. */
  phase: number;
  /** Leaves out a root that is known to be no resonance. */
  isTrivial(root: Root, response: Response): boolean;
  onSample(): void;
}

export async function scan<Response extends Sampler>(
  response: Response,
  stretch: Stretch,
  options: ScanOptions<Response>,
): Promise<Scan<Response>> {
  const [middle, half] = [(stretch.high + stretch.low) / 2, (stretch.high - stretch.low) / 2];
  const noise = Math.max(1e-14, Math.exp(-response.resolution.efolds));
  const families = response.families.map(() => ({
    samples: [] as Sample[],
    roots: undefined as Root[] | undefined,
    complete: false,
    settled: false,
  }));
  let crowded = false;
  for (let count = 1; count <= MOST_SAMPLES && !crowded && families.some(({ settled }) => !settled); count++) {
    // Spread like Chebyshev points however many are taken.
    const x = Math.cos(Math.PI * (0.04 + 0.92 * ((options.phase + count * GOLDEN) % 1)));
    (await response.sample(middle + half * x)).forEach((columns, i) => families[i].samples.push({ x, columns }));
    options.onSample();
    if (response.unsound) break;
    if (count < FEWEST_SAMPLES || count % 2) continue;
    for (const [family, own] of families.entries()) {
      if (own.settled) continue;
      const { poles, novelty } = await fitPoles(own.samples, noise);
      // Noise makes poles too, with residues of its own size.
      const roots = poles
        .filter(({ at, strength }) => Math.abs(at.re) < 1.1 && strength > 0.03 * Math.sqrt(noise))
        .map((pole) => ({ wavenumber: { re: middle + half * pole.at.re, im: half * pole.at.im }, family, pole }))
        .filter(({ wavenumber: { re, im } }) => Math.abs(im) < OFF_AXIS * re)
        .filter((root) => !options.isTrivial(root, response));
      const shift = own.roots ? disagreement(roots, own.roots, stretch) : 1;
      own.complete = novelty < LEAST_NOVELTY;
      own.settled = own.complete && shift < options.accuracy * (novelty > 0 ? SETTLED_SHARE : 1);
      own.roots = roots;
      const beside = ({ pole }: Root) => roots.filter((other) => Math.abs(other.pole.at.re - pole.at.re) < 2 * HUDDLE);
      crowded ||= roots.some((root) => isWithin(root, stretch) && beside(root).length >= own.samples[0].columns.length);
    }
  }
  const roots = families.flatMap((own) => own.roots ?? []).sort((a, b) => a.wavenumber.re - b.wavenumber.re);
  return { response, roots, complete: families.every(({ complete }) => complete), crowded };
}
