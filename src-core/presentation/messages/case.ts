import type { CaseFault } from '../../base/codes/case';
import { NOT_FINITE } from './formula';
import { describePoint, rounded } from './places';
import type { Wording } from './wording';

export const CASE_FAULTS: Wording<CaseFault> = {
  'case-not-object': 'A case is one JSON object, {…}, with a frequency and bodies.',
  'case-is-study': 'this is a study, not a single case. Run it as a study, or remove the key.',
  'case-too-new': ({ version, known }) =>
    `the file is in format version ${version}, and this Ringwave reads version ${known}. Update Ringwave to open it.`,
  'frequency-missing': 'is missing. Give frequency (Hz) or wavenumber (rad/m).',
  'frequency-given-twice': 'both frequency and wavenumber are given. Keep one.',
  'shape-file-unread': 'a shape file is read with its case file. Save the case beside it, and open that.',
  'ground-in-interior': 'an interior domain has no ground. Remove it, or make the domain "exterior".',
  'wall-is-fluid':
    'the wall of an interior domain cannot be "fluid". Set the fluid within it as the medium, or make the domain "exterior".',
  'direction-zero': 'is [0, 0, 0], which points nowhere. Give any other vector; its length does not matter.',
  'source-below-ground': 'the source lies below the ground, the plane z = 0. Raise it.',
  'wave-in-interior':
    'a plane wave cannot enter an interior domain. Use a point source, or drive the wall with a velocity or pressure boundary.',
  'wave-from-below':
    'the wave travels up from under the ground. Give a direction whose z is negative or zero; the reflection is added for you.',
  'torus-crosses-axis': ({ majorRadius }) =>
    `must be less than majorRadius (${majorRadius}), or the torus crosses itself on its axis. ` +
    'majorRadius runs from the axis to the middle of the tube; minorRadius is the radius of the tube.',

  'impedance-missing': 'is missing. Give impedance (Pa·s/m) or relativeImpedance (a multiple of ρc).',
  'impedance-given-twice': 'both impedance and relativeImpedance are given. Keep one.',
  'impedance-zero': ({ point }) =>
    `is zero${point ? ` at ${describePoint(point)} m` : ''}. ` +
    'A wall of zero impedance releases all pressure: use the boundary type "soft", or a small value.',
  'boundary-not-finite': ({ point }) =>
    `the formula has no finite value at ${describePoint(point)} m on the surface. ${NOT_FINITE}`,
  'table-repeats': ({ frequency }) => `the table has two rows for ${frequency} Hz. Keep one.`,
  'table-misses-frequency': ({ lowest, highest, frequency }) =>
    `the table runs from ${lowest} to ${highest} Hz, and the case is at ${rounded(frequency, 8)} Hz. ` +
    'Add a row that reaches it, or choose a frequency within the table.',

  'cavity-open':
    'resonances belong to a closed cavity. Make the domain "interior", so that the medium fills the first body.',
  'cavity-wall': ({ boundary, alike }) =>
    `resonances are found between "soft" and "hard" walls, and this one is "${boundary}". ` +
    (alike
      ? `Make it "${alike}", which has the same resonances.`
      : 'Make it one of them, or sweep the frequency in a study to see the peaks.'),
  'band-start': 'must be a frequency of 0 Hz or more.',
  'band-end': ({ from }) => `must be above the start of the band, ${from} Hz. Raise it, or swap the two.`,
};
