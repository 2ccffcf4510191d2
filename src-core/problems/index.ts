export { type Budget, Engine } from './engine';
export { predict, solve, type SolveOptions } from './solve';
export { verify } from './verify';
export { evaluateFarField, evaluatePressure, plotSurfaces } from './views';
