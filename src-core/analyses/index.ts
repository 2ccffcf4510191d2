export type { Engine } from '../operators/engine';
export { openEngine } from './open-engine';
export { predict, solve } from './scattering/solve';
export { solveTogether } from './scattering/together';
export { verify } from './rings/paper';
export { evaluateFarField, evaluatePressure } from './scattering/views';
export { plotSurfaces } from './rings/surface-plot';
export { findModes } from './resonances/rings/find-modes';
