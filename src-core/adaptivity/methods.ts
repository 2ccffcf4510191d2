// The methods of discretization.
import type { Solution } from '../case/result';
import type { Engine } from '../operators/engine';
import type { Potential } from '../operators/potential';
import type { Scene } from '../scene/scene';
import type { Asked, Method } from './method';
import { RingMethod, storedRingPotentials } from './rings/method';
import { buildRingModel } from './rings/model';

interface Entry {
  create(scene: Scene, asked: Asked): Method;
  potentials(engine: Engine, solution: Solution, efolds: number): Potential[];
}

const METHODS: Record<Method['name'], Entry> = {
  rings: { create: (scene, asked) => new RingMethod(buildRingModel(scene, asked)), potentials: storedRingPotentials },
};

/** Every surface that a case can state suits rings. */
export const chooseMethod = (scene: Scene, asked: Asked): Method => METHODS.rings.create(scene, asked);

/** Those of a stored solution's bodies. One stored by version 0.1 names no method. */
export const storedPotentials = (engine: Engine, solution: Solution, efolds: number): Potential[] =>
  METHODS[solution.method ?? 'rings'].potentials(engine, solution, efolds);
