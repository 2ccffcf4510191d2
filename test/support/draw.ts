// Seeded random choices for a case.
import type { Vector } from '../../src-core/base/values';
import type { Json } from './exact-cases';

const WATER = { density: 1000, soundSpeed: 1500 };

export class Draw {
  /** The scene's scale in metres, and its medium. */
  readonly size: number;
  readonly medium: typeof WATER & { attenuation: number };

  constructor(private state: number) {
    this.size = this.spread(1e-5, 300);
    const attenuation = this.chance(0.15) ? this.spread(0.01, 10) / this.size : 0;
    this.medium = { ...this.pick([WATER, { density: 1.204, soundSpeed: 343 }]), attenuation };
  }

  /** A Weyl sequence through an integer hash. */
  between(low: number, high: number): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    for (const factor of [0x85ebca6b, 0xc2b2ae35]) bits = Math.imul(bits ^ (bits >>> 15), factor);
    return low + ((high - low) * ((bits ^ (bits >>> 16)) >>> 0)) / 2 ** 32;
  }

  /** Even in the logarithm. */
  spread = (low: number, high: number) => low * (high / low) ** this.between(0, 1);
  chance = (share: number) => this.between(0, 1) < share;
  pick = <T>(items: readonly T[]): T => items[Math.floor(this.between(0, items.length))];
  several = <T>(most: number, item: () => T): T[] => Array.from({ length: this.between(1, most + 1) }, item);
  rotation = (): Vector => [this.between(-180, 180), this.between(-90, 90), this.between(-180, 180)];
  driven = () => this.pick(['pressure', 'velocity'] as const);

  direction(): Vector {
    const [z, angle] = [this.between(-1, 1), this.between(0, 2 * Math.PI)];
    return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
  }

  /** The keys that every family draws: kL up to `highest`, and a tolerance down to `tightest`. */
  common(highest: number, tightest: number) {
    const wavenumber = (this.chance(0.25) ? this.spread(0.01, 1) : this.between(0.5, highest)) / this.size;
    return { medium: this.medium, wavenumber, tolerance: this.spread(tightest, 1e-2) };
  }

  wall(): Json {
    const { density, soundSpeed } = this.medium;
    const [size, angle] = [density * soundSpeed * this.spread(0.1, 30), this.between(-1.4, 1.4)];
    const impedance = [size * Math.cos(angle), size * Math.sin(angle)];
    return this.pick([{ type: 'soft' }, { type: 'hard' }, { type: 'impedance', impedance }]);
  }

  fluid(slowest: number): Json {
    const weak = 1 + this.spread(0.002, 0.05);
    const [density, speed] = this.chance(0.3) ? [weak, weak] : [this.spread(1e-3, 10), this.spread(slowest, 4)];
    return {
      type: 'fluid',
      density: density * this.medium.density,
      soundSpeed: speed * this.medium.soundSpeed,
      attenuation: this.chance(0.3) ? this.spread(0.1, 10) / this.size : 0,
    };
  }
}
