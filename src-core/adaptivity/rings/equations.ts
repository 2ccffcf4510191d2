// What the shapes of a scene let its operators skip.
import { ringSymmetries } from '../../discretization/rings/mirrors';
import { wideGap } from '../../geometry/surroundings';
import type { Interaction as RingInteraction, System } from '../../operators/rings/system';
import type { Equations, Interaction } from '../../operators/system';
import { keepsSymmetries, reflectionOn, type RingModel, travellingWave } from './model';

function withShortcuts(model: RingModel, plain: Interaction): RingInteraction {
  const { surfaces } = model;
  const { target, source } = plain;
  const interaction = { ...plain, symmetries: [] };
  if (target !== source) return { ...interaction, gap: wideGap(surfaces[target], surfaces[source]) };
  const symmetries = model.revolution ? [] : ringSymmetries(surfaces[target]);
  const classes = model.scene.ground ? 1 : symmetries.length + 1;
  const loss = Math.max(...model.sides[target].map(({ medium }) => medium.wavenumber.im));
  const decay = loss && travellingWave(surfaces[target], loss);
  if (!keepsSymmetries(model, target)) return { ...interaction, classes, decay };
  return { ...interaction, classes, decay, symmetries, reflection: reflectionOn(model, target) };
}

export function onRings(model: RingModel, equations: Equations): Omit<System, 'bodies' | 'efolds'> {
  const { unknowns, rows, trapped, wellConditioned } = equations;
  return {
    interactions: equations.interactions.map((interaction) => withShortcuts(model, interaction)),
    unknowns,
    rows,
    trapped,
    wellConditioned,
    revolution: model.revolution,
    travellingWaves: model.surfaces.map((surface, body) =>
      trapped ? travellingWave(surface, model.wavenumbers[body]) : 0,
    ),
  };
}
