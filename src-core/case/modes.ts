// The search for a cavity's resonances: what it takes, what it refuses, and what it gives.
import type { Notice } from '../base/codes';
import { InputError } from '../base/errors';
import type { Issue } from './issues';
import type { Solution } from './result';
import { isRecord } from './schema-walk';
import type { Case } from './schema';

/** Hz, both ends included. */
export interface Band {
  from: number;
  to: number;
}

export interface Mode {
  /** Hz and rad/m. */
  frequency: number;
  wavenumber: number;
  /** Relative, of the frequency. */
  errorEstimate: number;
  /** Independent shapes that have this frequency. */
  multiplicity: number;
  /** In a cavity of revolution: m of each shape, which varies as cos mθ. With m > 0 it counts twice, for sin mθ. */
  azimuthalOrders?: number[];
}

export interface ModesResult extends Band {
  converged: boolean;
  /** The largest of the modes'; 1 if the list itself is in doubt. */
  errorEstimate: number;
  tolerance: number;
  /** Of the largest system, and how many systems were assembled. */
  unknowns: number;
  systems: number;
  seconds: number;
  warnings: string[];
  /** The stable code and the figures of each warning. */
  notices?: Notice[];
  /** By rising frequency. */
  modes: Mode[];
}

/** For each mode its shapes: one for each azimuthal order, or else `multiplicity`. Draw them with `caseAtMode`. */
export type ModeShapes = Solution[][];

/** A case as written, without what drives or observes it: its frequency, sources and outputs have no part in a search. */
export function undriven(json: unknown, { to }: Band): unknown {
  if (!isRecord(json)) return json;
  const kept = Object.entries(json).filter(([key]) => !['wavenumber', 'sources', 'outputs'].includes(key));
  return { ...Object.fromEntries(kept), frequency: to };
}

/** The case whose field is a mode: lossless, with no source, at this wavenumber. */
export const caseAtMode = (problem: Case, wavenumber: number): Case => ({
  ...problem,
  frequency: undefined,
  wavenumber,
  medium: { ...problem.medium, attenuation: 0 },
  sources: [],
  outputs: { farField: { directions: [] }, points: [], velocity: false, surface: false },
});

/** Why the case is no cavity with real eigenfrequencies. */
export function cavityIssue({
  domain,
  bodies,
}: Pick<Case, 'domain'> & { bodies: { boundary?: { type: string } }[] }): Issue | undefined {
  if (domain !== 'interior')
    return {
      path: 'domain',
      fault: { code: 'cavity-open' },
    };
  const index = bodies.findIndex(({ boundary }) => boundary?.type !== 'soft' && boundary?.type !== 'hard');
  if (index < 0) return undefined;
  const type = bodies[index].boundary?.type;
  const alike = type === 'pressure' ? 'soft' : type === 'velocity' ? 'hard' : undefined;
  return {
    path: `bodies.${index}.boundary.type`,
    fault: { code: 'cavity-wall', boundary: type, alike },
  };
}

export function checkBand({ from, to }: Band): void {
  if (!(from >= 0 && Number.isFinite(from))) throw new InputError({ code: 'band-start' }, 'from');
  if (!(to > from && Number.isFinite(to))) throw new InputError({ code: 'band-end', from }, 'to');
}
