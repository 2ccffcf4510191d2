// Of a solve, and of a search for a cavity's modes. `bytes` is the memory that was allowed; frequencies are in Hz.

/** Why a solve did not meet its tolerance. */
export type Shortfall =
  | 'resolution-too-coarse'
  | 'resolution-unchecked'
  | 'out-of-memory'
  | 'round-off'
  | 'faint-points'
  | 'stalled'
  | 'sharp-resonance'
  | 'impedance-step'
  | 'narrow-impedance'
  | 'beside-feature'
  | 'rough-drive'
  | 'intricate-formula'
  | 'faded-by-loss'
  | 'loss-out-of-range'
  | 'loss-too-steep';

export type SolverNotice =
  | { code: Shortfall }
  /** `growth` is how many times errors are magnified, up to 1e12. */
  | { code: 'near-eigenvalue'; growth: number }
  | { code: 'below-ground' | 'no-radiation-impedance' | 'attenuation-left-out' | 'resolution-left-out' }
  | { code: 'modes-out-of-memory' | 'modes-round-off' | 'modes-stalled'; from: number; to: number; error: number };

export type SolverFault =
  | { code: 'resolution-too-large'; resolution: { panels: number; ringPoints: number }; bytes: number }
  /** `ratio` is their wavenumber over the sound's. */
  | { code: 'surface-waves-too-short'; ratio: number; bytes: number }
  | { code: 'too-large-at-any-frequency'; wavelengths: number; bytes: number }
  /** At `share` of the frequency the case would fit; `limit` is that value of the `key`. */
  | {
      code: 'too-many-wavelengths';
      wavelengths: number;
      share: number;
      key: 'frequency' | 'wavenumber';
      limit: number;
      bytes: number;
    }
  | { code: 'too-many-modes'; count: number; most: number; limit: number }
  | { code: 'cavity-too-large'; wavelengths: number; limit?: number }
  | { code: 'experiment-too-large'; unknowns: number; wavelengths: number }
  | { code: 'experiment-source-inside'; surface: string };
