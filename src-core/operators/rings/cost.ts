// What a system will cost in time and memory, before its grids are laid on their surfaces.
import type { Budget } from '../engine';
import type { Cost } from '../operator';
import { type Outline, withUsableReflections } from './outline';
import { chooseWay } from './way';

export type { Cost } from '../operator';
export { unknownCount } from './work';

/** Of the way that the solver will choose. */
export const systemCost = (outline: Outline, budget: Budget, firstKind = false): Cost =>
  chooseWay(withUsableReflections(outline), budget, firstKind).cost;
