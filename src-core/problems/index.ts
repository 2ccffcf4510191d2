export { type Budget, Engine } from './engine';
export { predict, solve, type SolveOptions } from './solve';
export { type RowOutcome, solveTogether } from './together';
export { verify } from './verify';
export { evaluateFarField, evaluatePressure, plotSurfaces } from './views';
export { findModes } from './modes';
