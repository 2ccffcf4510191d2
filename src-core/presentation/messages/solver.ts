import type { SolverFault, SolverNotice } from '../../base/codes/solver';
import { capitalized, type Wording } from './wording';

const NOT_MET = 'The tolerance was not met:';

const digits = (value: number, count: number): number => Number(value.toPrecision(count));
const roughly = (value: number): string =>
  digits(value, value < 10 ? 2 : 3).toLocaleString('en-US', { maximumSignificantDigits: 3 });
const memory = (bytes: number): string => `${roughly(bytes / 2 ** 30)} GiB of memory`;

const inBand = ({ from, to, error }: { from: number; to: number; error: number }): string =>
  `Between ${digits(from, 4)} and ${digits(to, 4)} Hz ` +
  `${error < 1e-2 ? 'the tolerance was not met' : 'modes may be missing or false'}:`;

export const SOLVER_NOTICES: Wording<SolverNotice> = {
  'resolution-too-coarse':
    'The fixed resolution is too coarse for the tolerance. Raise it, or leave it out to let the solver choose.',
  'resolution-unchecked': (_, { isAtCeiling, moreMemory }) =>
    'The error is unknown: a finer grid to check the fixed one does not fit in the memory.' +
    (isAtCeiling ? ` ${capitalized(moreMemory)}.` : ''),
  'out-of-memory': (_, { moreMemory }) =>
    `${NOT_MET} a finer grid does not fit in the memory. ${capitalized(moreMemory)}, or loosen the tolerance.`,
  'round-off': `${NOT_MET} round-off limits the accuracy of this case. Loosen the tolerance.`,
  'faint-points':
    `${NOT_MET} the points lie so close to a soft surface, or so far from the origin, that rounding ` +
    'their positions changes the pressure by more. Add a point further out, or loosen the tolerance.',
  stalled: `${NOT_MET} finer grids stopped helping. Look for sharp features, surfaces that nearly touch, or a resonance.`,
  'sharp-resonance':
    `${NOT_MET} the frequency lies on a resonance too sharp to resolve. ` +
    'Add the loss that the real material has, or move the frequency.',
  'impedance-step':
    `${NOT_MET} the impedance jumps, and the error of such a solve is not known. ` +
    'Blend the two values over a short distance, as tanh does.',
  'narrow-impedance': `${NOT_MET} the impedance has a feature too narrow for the grids. Widen it, or loosen the tolerance.`,
  'beside-feature':
    `${NOT_MET} values are asked for on or near a step or a narrow feature of a boundary value. ` +
    'Ask only for points further from it, or loosen the tolerance.',
  'rough-drive': `${NOT_MET} a step or a narrow feature of a boundary value limits the accuracy. Loosen the tolerance.`,
  'intricate-formula':
    `${NOT_MET} a boundary value's formula is too intricate to be sure of all its features. ` +
    'Widen the narrowest, or write it more simply.',
  'faded-by-loss':
    `${NOT_MET} the attenuation leaves what is asked for so far below the strongest field on the ` +
    'surfaces that round-off hides it. Ask for points or directions nearer to where the sound is, or loosen the tolerance.',
  'loss-out-of-range':
    `${NOT_MET} the attenuation makes the field grow or fall by more than 2,700 dB, beyond the range of ` +
    'the numbers. Check its unit, dB/m, and keep the bodies near the sources, or for plane waves and far fields near the origin.',
  'loss-too-steep':
    `${NOT_MET} the wave dies within too small a share of the body for its surface to be integrated. ` +
    'Loosen the tolerance, or give such a body an impedance boundary in place of its fluid.',
  'near-eigenvalue': ({ growth }) =>
    'The frequency is close to an eigenvalue (a resonance) of the cavity, which magnifies errors ' +
    `${growth < 1e12 ? `about ${digits(growth, 1).toLocaleString('en-US')} times` : 'without bound'}. ` +
    'The field is very sensitive to the frequency and the shape; real walls and air would damp it.',
  'below-ground': 'Directions below the ground have no far field, and are given as 0.',
  'no-radiation-impedance':
    'A pressure with a step or a narrow feature drives a velocity too sharp to integrate, so there is no radiation impedance.',
  'attenuation-left-out': "The medium's attenuation is left out: these are the undamped resonances.",
  'resolution-left-out': 'The fixed resolution is left out: the search chooses its own grids.',
  'modes-out-of-memory': (band, { moreMemory }) =>
    `${inBand(band)} a finer grid does not fit in the memory. ${capitalized(moreMemory)}, or loosen the tolerance.`,
  'modes-round-off': (band) => `${inBand(band)} round-off limits the accuracy. Loosen the tolerance.`,
  'modes-stalled': (band) =>
    `${inBand(band)} finer grids stopped helping. Look for sharp features or surfaces that nearly touch.`,
};

export const SOLVER_FAULTS: Wording<SolverFault> = {
  'resolution-too-large': ({ resolution: { panels, ringPoints }, bytes }, { moreMemory }) =>
    `${panels} panels of ${ringPoints} ring points do not fit in ${memory(bytes)}. ` +
    `Use fewer, leave the choice to the solver, or ${moreMemory}.`,
  'surface-waves-too-short': ({ ratio, bytes }, { moreMemory }) =>
    `this wall has so little loss that it carries surface waves, ${roughly(ratio)} times shorter than the sound's, which ` +
    `do not fit in ${memory(bytes)}. Give it a resistance of a quarter of its reactance or more, or ${moreMemory}.`,
  'too-large-at-any-frequency': ({ wavelengths, bytes }, { moreMemory }) =>
    `This case, ${roughly(wavelengths)} wavelengths across, does not fit in ${memory(bytes)} at any frequency. ` +
    `${capitalized(moreMemory)}, loosen the tolerance, or move point sources further from the surface.`,
  'too-many-wavelengths': ({ wavelengths, share, key, limit, bytes }, { moreMemory }) =>
    `The body is ${roughly(wavelengths)} wavelengths across, too many for ${memory(bytes)}; about ` +
    `${roughly(share * wavelengths)} would fit, which is ${roughly(limit)} ${key === 'frequency' ? 'Hz' : 'rad/m'}. ` +
    `Lower the ${key}, check the length unit, loosen the tolerance, or ${moreMemory}.`,
  'too-many-modes': ({ count, most, limit }) =>
    `the band holds some ${digits(count, 2)} modes, and one search finds at most ${most}. ` +
    `Check the length unit, or narrow the band: up to about ${digits(limit, 3)} Hz.`,
  'cavity-too-large': ({ wavelengths, limit }, { moreMemory }) =>
    `the cavity, ${digits(wavelengths, 3)} wavelengths across at this frequency, does not fit in the memory. ` +
    `${limit === undefined ? 'Loosen' : `Stay below about ${digits(limit, 3)} Hz, loosen`} the tolerance, or ${moreMemory}.`,
  'experiment-too-large': ({ unknowns, wavelengths }, { moreMemory }) =>
    `${unknowns.toLocaleString('en-US')} unknowns on a body ${wavelengths.toPrecision(3)} wavelengths across do not fit ` +
    `in the memory. Use a coarser grid or a lower wavenumber, or ${moreMemory}.`,
  'experiment-source-inside': ({ surface }) =>
    `The source lies inside the ${surface}; the experiment needs it outside.`,
};
