// Why a solve fell short of its tolerance, and what would help.
const NOT_MET = 'The tolerance was not met:';

export const SHORTFALLS = {
  tooCoarse:
    'The fixed resolution is too coarse for the tolerance. Raise it, or leave it out to let the solver choose.',
  unchecked: 'The error is unknown: a finer grid to check the fixed one does not fit in the memory.',
  memory: `${NOT_MET} a finer grid does not fit in the memory. Allow more with --memory, or loosen the tolerance.`,
  roundOff: `${NOT_MET} round-off limits the accuracy of this case. Loosen the tolerance.`,
  faint:
    `${NOT_MET} the points lie so close to a soft surface, or so far from the origin, that rounding ` +
    'their positions changes the pressure by more. Add a point further out, or loosen the tolerance.',
  stalled: `${NOT_MET} finer grids stopped helping. Look for sharp features, surfaces that nearly touch, or a resonance.`,
  sharpResonance:
    `${NOT_MET} the frequency lies on a resonance too sharp to resolve. ` +
    'Add the loss that the real material has, or move the frequency.',
  impedanceStep:
    `${NOT_MET} the impedance jumps, and the error of such a solve is not known. ` +
    'Blend the two values over a short distance, as tanh does.',
  narrowImpedance: `${NOT_MET} the impedance has a feature too narrow for the grids. Widen it, or loosen the tolerance.`,
  besideFeature:
    `${NOT_MET} values are asked for on or near a step or a narrow feature of a boundary value. ` +
    'Ask only for points further from it, or loosen the tolerance.',
  roughDrive: `${NOT_MET} a step or a narrow feature of a boundary value limits the accuracy. Loosen the tolerance.`,
  intricate:
    `${NOT_MET} a boundary value's formula is too intricate to be sure of all its features. ` +
    'Widen the narrowest, or write it more simply.',
};

export const nearEigenvalue = (growth: number): string => {
  const times = Number(growth.toPrecision(1)).toLocaleString('en-US');
  return (
    'The frequency is close to an eigenvalue (a resonance) of the cavity, which magnifies errors ' +
    `${growth < 1e12 ? `about ${times} times` : 'without bound'}. ` +
    'The field is very sensitive to the frequency and the shape; real walls and air would damp it.'
  );
};

export type Shortfall = keyof typeof SHORTFALLS;
