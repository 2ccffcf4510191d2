// Of what the keys of a case ask of each other, and of a search for resonances.
import type { Vector } from '../values';

export type CaseFault =
  | { code: 'case-not-object' | 'case-is-study' | 'frequency-missing' | 'frequency-given-twice' | 'shape-file-unread' }
  | { code: 'case-too-new'; version: number; known: number }
  | { code: 'ground-in-interior' | 'wall-is-fluid' | 'direction-zero' }
  | { code: 'source-below-ground' | 'wave-in-interior' | 'wave-from-below' }
  | { code: 'torus-crosses-axis'; majorRadius: number }
  | { code: 'impedance-missing' | 'impedance-given-twice' }
  /** Points in m, and frequencies in Hz. An impedance that is zero all over has no `point`. */
  | { code: 'impedance-zero'; point?: Vector }
  | { code: 'boundary-not-finite'; point: Vector }
  | { code: 'table-repeats'; frequency: number }
  | { code: 'table-misses-frequency'; lowest: number; highest: number; frequency: number }
  | { code: 'cavity-open' | 'band-start' }
  /** `alike` is a wall with the same resonances. */
  | { code: 'cavity-wall'; boundary?: string; alike?: 'soft' | 'hard' }
  | { code: 'band-end'; from: number };
