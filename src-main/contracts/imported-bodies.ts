// The bodies that a fitted file adds to a case, with their boundaries.
import { InputError } from '../../src-core/base/errors';
import type { BodyInput, BoundaryInput, Case } from '../../src-core/case/schema';
import type { Material, InspectedBody } from './inspection';

/** Below this density in kg/m³ a medium is a gas. */
const GAS_DENSITY = 100;

function boundaryOf(material: Material, medium: Case['medium']): BoundaryInput {
  if (!('density' in material)) return material;
  const { soundSpeed, density } = material.type === 'contrast' ? medium : { soundSpeed: 1, density: 1 };
  return {
    type: 'fluid',
    soundSpeed: soundSpeed * material.soundSpeed,
    density: density * material.density,
    attenuation: 0,
  };
}

/** @param given the boundary that the user gave, which the outer bodies take */
export function expand(
  problem: Case,
  index: number,
  given: BoundaryInput | undefined,
  parts: InspectedBody[],
): BodyInput[] {
  const { medium } = problem;
  const body = problem.bodies[index];
  const isWall = (part: InspectedBody) => problem.domain === 'interior' && index === 0 && part.parent < 0;
  const boundaryFor = (part: InspectedBody): BoundaryInput => {
    const own = part.material && boundaryOf(part.material, medium);
    // A hollow in a mesh holds the medium.
    const hollow = part.parent >= 0 && !isWall(parts[part.parent]) && parts[part.parent].parent < 0;
    const boundary =
      part.parent < 0 ? (given ?? own) : (own ?? (hollow ? { type: 'fluid' as const, ...medium } : given));
    if (boundary) return boundary;
    throw new InputError(
      `${part.shape.source} gives no material, so give a boundary, such as {"type": "hard"}.`,
      `bodies.${index}.boundary`,
    );
  };
  const isHeard = (part: InspectedBody): boolean => {
    const holder = parts[part.parent];
    return !holder || (isHeard(holder) && (isWall(holder) || boundaryFor(holder).type === 'fluid'));
  };
  const heard = parts.filter(isHeard).sort((a, b) => Number(a.parent >= 0) - Number(b.parent >= 0));
  return heard.map((part, i) => {
    const warnings = [...part.shape.warnings];
    for (const inner of parts)
      if (parts[inner.parent] === part && !isHeard(inner))
        warnings.push(`no sound enters it, so ${inner.name} was left out.`);
    if (part.parent >= 0 && !part.material && !isWall(parts[part.parent]) && parts[part.parent].parent < 0)
      warnings.push('it is a hollow with no material of its own, and was filled with the medium.');
    if (part.material && !given && part.parent < 0 && medium.density < GAS_DENSITY)
      warnings.push('the file gives the materials of an animal in water, but the medium is a gas. Set "medium".');
    const name = !body.name ? part.name : i === 0 ? body.name : `${body.name.slice(0, 200)}: ${part.name.slice(-200)}`;
    return { ...body, name, shape: { ...part.shape, warnings }, boundary: boundaryFor(part) };
  });
}
