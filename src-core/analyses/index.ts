export { type Budget, Engine } from '../operators/engine';
export { predict, solve, type SolveOptions } from './scattering/solve';
export { type RowOutcome, solveTogether } from './scattering/together';
export { verify } from './rings/paper';
export { evaluateFarField, evaluatePressure, plotSurfaces } from './scattering/views';
export { findModes } from './resonances';
