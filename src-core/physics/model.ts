// A scene as its equations see it, whatever the method: each body's sides and boundary condition.
import { modulus } from '../base/complex';
import { memoize } from '../base/memo';
import { roughMeasures } from '../geometry/rough-measures';
import { thickness } from '../geometry/surroundings';
import type { Surface } from '../geometry/surface';
import type { Boundary, Medium, Scene } from '../scene/scene';
import type { Condition, Formulation } from './condition';
import { fluid } from './conditions/fluid';
import { hard } from './conditions/hard';
import { impedance } from './conditions/impedance';
import { porous } from './conditions/porous';
import { pressure } from './conditions/pressure';
import { soft } from './conditions/soft';
import { velocity } from './conditions/velocity';
import { type Side, sidesOf } from './sides';

const FORMULATIONS: { [Type in Boundary['type']]: Formulation<Type> } = {
  soft,
  hard,
  impedance,
  porous,
  velocity,
  pressure,
  fluid,
};

export interface Model {
  scene: Scene;
  /** For each body. */
  sides: Side[][];
  conditions: Condition[];
  /** For each body: the largest |k| beside it, and the coupling parameter η. */
  wavenumbers: number[];
  couplings: number[];
}

/** @param sides in place of the scene's own */
export function modelWith(scene: Scene, sides: Side[][]): Model {
  const { bodies, angularFrequency } = scene;
  return {
    scene,
    sides,
    conditions: bodies.map(({ boundary, surface }, body) => {
      const formulation = FORMULATIONS[boundary.type] as Formulation<Boundary['type']>;
      return formulation(boundary, { angularFrequency, sides: sides[body], thickness: thickness(surface) });
    }),
    wavenumbers: sides.map((own) => Math.max(...own.map((side) => modulus(side.medium.wavenumber)))),
    couplings: bodies.map(({ surface }, body) =>
      Math.max(modulus(sides[body][0].medium.wavenumber), 1 / thickness(surface)),
    ),
  };
}

export const modelOf = memoize((scene: Scene): Model =>
  modelWith(
    scene,
    scene.bodies.map((_, body) => sidesOf(scene, body)),
  ),
);

/** Whether two bodies have the same surface and the same kind of condition. */
export const areAlike = (a: Scene['bodies'][number], b: Scene['bodies'][number]): boolean =>
  a.surface === b.surface && a.boundary.type === b.boundary.type;

/** k²A/4π: the number of waves that can travel along a surface. */
export const trappedWaves = (surface: Surface, { wavenumber }: Medium): number =>
  (wavenumber.re ** 2 * roughMeasures(surface).area) / (4 * Math.PI);
