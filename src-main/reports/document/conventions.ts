// What the numbers of a report mean, as far as it has them.
import type { Case } from '../../../src-core/case/schema';
import { TIME_CONVENTION } from '../../../src-core/base/values';
import { BOUNDARIES } from '../../../src-core/presentation/boundaries';
import { SOURCES } from '../../../src-core/presentation/sources';
import type { Units } from '../../../src-core/presentation/units';
import { facts, section, type Block } from './blocks';

export function conventions({ domain, ground, sources, bodies }: Case, units: Units): Block[] {
  const isOpen = domain === 'exterior';
  const used = [...new Set(sources.map(({ type }) => SOURCES[type].convention))].join('; ');
  const ofBoundaries = [...new Set(bodies.map(({ boundary }) => BOUNDARIES[boundary.type].convention))];
  return section('Conventions', [
    facts([
      [
        'Time factor',
        `${TIME_CONVENTION}. For exp(+iωt), take the complex conjugate of every value. Complex values are peak amplitudes.`,
      ],
      used && [
        'Sources',
        `With amplitude A, ${used}.${ground ? ' The incident field includes its reflection in the ground.' : ''}`,
      ],
      isOpen && [
        'Far field',
        `The scattered pressure tends to f exp(ikr)/r, with r from the origin. ${units.farName} is ` +
          (sources.length > 0 ? '20 log₁₀(|f| / |A|), with the A of the first source.' : '20 log₁₀(|f| / 1 Pa·m).'),
      ],
      ['Level', `Of the root mean square |p|/√2 of the total pressure, in ${units.level}.`],
      ...ofBoundaries,
      [
        'Error estimate',
        `${isOpen ? 'For the far field, relative to the largest |f| among the directions asked for and the backscatter. ' : ''}` +
          'For points, relative to the largest pressure on the surface or at the points. It does not cover the pictures, ' +
          'nor the distance of a fitted surface from its data.',
      ],
      [
        'Digits',
        'One unit of the last digit is at least the estimated error of that value. Where fewer than two digits ' +
          'would be left, the error follows after ±, and a level that is lost in it has only an upper bound.',
      ],
    ]),
  ]);
}
