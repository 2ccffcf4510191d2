// Seeded random cases with exact answers. Each number gives one case, whatever others are drawn.
import { parseCase } from '../../src-core/case/parse';
import { buildScene } from '../../src-core/case/build-scene';
import { regionOf } from '../../src-core/scene/regions';
import type { Vector } from '../../src-core/base/values';
import { add, scale } from '../../src-core/base/vector';
import { Draw } from './draw';
import { hiddenTrial, type Json, SPHERE_FORMS, sphereShape, sphereTrial, type Trial } from './exact-cases';
import { sparseTable } from './families/fits';
import { strongLoss } from './families/loss';
import { surfaceWaves, whisperingGalleries } from './families/resonances';
import { groovedSpheres, narrowDrives, narrowImpedances, steppedDrives } from './families/rough-data';
import { pointOver } from './promise';

function sphere(draw: Draw, general: boolean): Trial {
  const { size } = draw;
  const centre = scale(draw.direction(), draw.between(0, 3) * size);
  const layers: [number, Json][] = [[size, draw.chance(0.4) ? draw.fluid(general ? 0.7 : 0.25) : draw.wall()]];
  if (layers[0][1].type === 'fluid' && !general && draw.chance(0.4))
    layers.push([size * (1 - draw.spread(0.01, 0.7)), draw.chance(0.5) ? draw.fluid(0.25) : draw.wall()]);
  const position = add(centre, scale(draw.direction(), size * (1 + draw.spread(general ? 1 : 0.05, 10))));
  const source = draw.chance(0.7) ? { type: 'plane', direction: draw.direction() } : { type: 'point', position };
  const form = general ? draw.pick(SPHERE_FORMS.slice(2)) : draw.pick(SPHERE_FORMS.slice(0, 2));
  const common = general ? draw.common(5, 1e-9) : draw.common(form === 'round' ? 30 : 10, 1e-10);
  return sphereTrial({ ...common, layers, form, centre, rotation: draw.rotation(), sources: [source] });
}

function sphericalCavity(draw: Draw): Trial {
  const form = draw.pick(SPHERE_FORMS);
  const round = form === 'round';
  const position = scale(draw.direction(), draw.size * draw.between(0, round ? 0.9 : 0.4));
  return sphereTrial({
    ...(round ? draw.common(15, 1e-10) : draw.common(4, 1e-7)),
    domain: 'interior',
    layers: [[draw.size, draw.wall()]],
    form,
    sources: [{ type: 'point', position }],
  });
}

/** A posed shape of size about 1, with a pole at `inside` before the pose. */
function driven(draw: Draw, shape: Json, inside: Vector, common: Json): Trial {
  const { size } = draw;
  const pose = { scale: size, rotation: draw.rotation(), position: scale(draw.direction(), size) };
  const turned = pose.rotation.reduce((point, degrees, axis) => {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
    return point.with(i, cos * point[i] - sin * point[j]).with(j, sin * point[i] + cos * point[j]) as Vector;
  }, inside);
  const interior = draw.chance(0.2);
  const position = add(pose.position, scale(interior ? scale(draw.direction(), 2.5) : turned, size));
  return hiddenTrial({
    ...common,
    domain: interior ? 'interior' : 'exterior',
    bodies: [{ shape, ...pose, driven: draw.driven() }],
    poles: [{ position, amplitude: size }],
  });
}

function spheroid(draw: Draw): Trial {
  const thin = 1 / draw.spread(1.2, 20);
  const [width, height] = draw.chance(0.6) ? [thin, 1] : [1, thin];
  const inside = add([0, 0, height * draw.between(-0.5, 0.5)], scale(draw.direction(), 0.3 * thin));
  return driven(draw, { type: 'ellipsoid', semiAxes: [width, width, height] }, inside, draw.common(15, 1e-10));
}

function ellipsoid(draw: Draw): Trial {
  const thin = 1 / draw.spread(1.5, 20);
  const semiAxes = [1, thin, Math.min(0.9, thin * draw.between(1.1, 2))];
  const inside = add([draw.between(-0.4, 0.4), 0, 0], scale(draw.direction(), 0.2 * thin));
  return driven(draw, { type: 'ellipsoid', semiAxes }, inside, draw.common(5, 1e-6));
}

function torus(draw: Draw): Trial {
  const minorRadius = draw.spread(0.05, 0.8);
  const inside = add([1, 0, 0], scale(draw.direction(), 0.3 * minorRadius));
  const common = draw.common(8, minorRadius < 0.15 ? 1e-6 : 1e-10);
  return driven(draw, { type: 'torus', majorRadius: 1, minorRadius }, inside, common);
}

function formula(draw: Draw): Trial {
  const [depth, lobes, waves] = [draw.between(0.03, 0.2), draw.pick([1, 2, 3]), draw.pick([1, 2, 3])];
  const around = (topology: string, radius: string, z: string, [first, second] = ['theta', 'theta']) => ({
    type: 'formula',
    topology,
    x: `${radius}*cos(${first})`,
    y: `${radius}*sin(${second})`,
    z,
  });
  const lumpy = `(1 + ${depth}*sin(t)^${lobes}*cos(${lobes}*theta)*cos(${waves}*t))`;
  const rippled = `(1 + ${depth}*cos(${2 * waves + lobes}*t))`;
  const tube = `0.4*(1 + ${depth}*cos(theta - ${waves}*t))`;
  const [shape, inside, tightest] = draw.pick<[Json, Vector, number]>([
    [around('sphere', `${lumpy}*sin(t)`, `${lumpy}*cos(t)`), [0, 0, 0], 1e-7],
    [around('sphere', `${rippled}*sin(t)`, `${rippled}*cos(t)`), [0, 0, 0], 1e-10],
    [around('torus', `(1 + ${tube}*cos(theta))`, `${tube}*sin(theta)`, ['t', 't']), [1, 0, 0], 1e-5],
    [{ type: 'bean' }, [0, 0, 0], 1e-7],
  ]);
  return driven(draw, shape, add(inside, scale(draw.direction(), 0.1)), draw.common(4, tightest));
}

/** A body with a gap of 1% to 30% of its size to a sphere, or to the ground. */
function closeBodies(draw: Draw): Trial {
  const { size } = draw;
  const [gap, radius, general] = [draw.spread(0.01, 0.3), draw.between(0.3, 1), draw.chance(0.25)];
  const width = draw.between(0.6, 1.2);
  const shape = { type: 'ellipsoid', semiAxes: [width, general ? 0.8 * width : width, 1] };
  const place = (body: Json, height: number, room: number) => ({
    body: { shape: body, scale: size, position: [0, 0, height * size], driven: draw.driven() },
    pole: { position: scale(add([0, 0, height], scale(draw.direction(), 0.3 * room)), size), amplitude: size },
  });
  const ground = draw.chance(0.3) ? draw.pick(['hard', 'soft']) : undefined;
  const placed = [place(shape, 1 + gap, 0.6), ...(ground ? [] : [place(sphereShape(radius), -radius, radius)])];
  return hiddenTrial({
    ...(general ? draw.common(3, 1e-5) : draw.common(8, 1e-10)),
    ...(ground && { ground }),
    bodies: placed.map(({ body }) => body),
    poles: placed.map(({ pole }) => pole),
  });
}

/** Two or three bodies up to a hundred times apart in size, with gaps as wide as they are or wider. */
function separateBodies(draw: Draw): Trial {
  const { size } = draw;
  const ground = draw.chance(0.3) ? draw.pick(['hard', 'soft']) : undefined;
  const placed = [0, 1, 2].slice(0, draw.pick([2, 3])).map((i) => {
    const radius = i ? draw.spread(0.01, 1) : 1;
    const position = scale(
      [
        [0, 0, 1.5],
        [draw.between(3, 8), 1, 2],
        [-1, -draw.between(3, 40), 3],
      ][i] as Vector,
      size,
    );
    const shape = { type: 'ellipsoid', semiAxes: [1, draw.between(0.6, 1), 0.6] };
    return {
      body: { shape, scale: radius * size, rotation: draw.rotation(), position, driven: draw.driven() },
      pole: { position: add(position, scale(draw.direction(), 0.15 * radius * size)), amplitude: size },
    };
  });
  return hiddenTrial({
    ...draw.common(3, 1e-7),
    ...(ground && { ground }),
    bodies: placed.map(({ body }) => body),
    poles: placed.map(({ pole }) => pole),
  });
}

/** Fitted surfaces whose curvature changes abruptly, on which convergence is slow. */
function rounded(draw: Draw): Trial {
  const radius = draw.between(0.2, 0.9);
  const [shape, tightest] = draw.pick<[Json, number]>([
    [{ type: 'capsule', radius, length: 2 }, 1e-8],
    [{ type: 'roundedCylinder', radius, length: 2, edgeRadius: radius * draw.spread(0.1, 0.8) }, 1e-8],
    [{ type: 'superellipsoid', semiAxes: [0.6, 0.8, 1], exponent: draw.between(2.2, 5) }, 1e-4],
  ]);
  const inside = add([0, 0, draw.between(-0.3, 0.3)], scale(draw.direction(), 0.3 * radius));
  return driven(draw, shape, inside, draw.common(5, tightest));
}

const FAMILIES: [string, (draw: Draw) => Trial][] = [
  ['spheres and shells', (draw) => sphere(draw, false)],
  ['spheroids', spheroid],
  ['spheres, oddly parametrized', (draw) => sphere(draw, true)],
  ['tori', torus],
  ['close bodies', closeBodies],
  ['spheres and shells', (draw) => sphere(draw, false)],
  ['ellipsoids', ellipsoid],
  ['spherical cavities', sphericalCavity],
  ['formula shapes', formula],
  ['separate bodies', separateBodies],
  ['rounded shapes', rounded],
  ['strong loss', strongLoss],
  ['sparse tables', sparseTable],
  ['narrow drives', narrowDrives],
  ['stepped drives', steppedDrives],
  ['narrow impedances', narrowImpedances],
  ['grooves', groovedSpheres],
  ['surface waves', surfaceWaves],
  ['whispering galleries', whisperingGalleries],
];

/** A few directions, or a few points from 1e-10 to a third of the size off a surface, or both. */
function drawOutputs(draw: Draw, input: Json, pointsOnly = false): Json {
  const scene = buildScene(parseCase(input));
  const interior = scene.domain === 'interior';
  const points = draw.several(4, () => {
    const { surface, boundary } = draw.pick(scene.bodies);
    const side = interior || (boundary.type === 'fluid' && draw.chance(0.5)) ? -1 : 1;
    const [along, around] = [draw.between(0, 1), draw.between(0, 1)];
    for (let height = draw.spread(draw.pick([1e-10, 1e-3]), 0.3) * draw.size; ; height /= 3) {
      const point = pointOver(surface, along, around, side * height);
      const region = regionOf(scene, point);
      const wet = interior ? region === 0 : region < 0 || scene.bodies[region].boundary.type === 'fluid';
      if (wet && !(scene.ground && point[2] < 0)) return point;
    }
  });
  if (interior || pointsOnly) return { points };
  const directions = draw.several(5, () => draw.direction()).map(([x, y, z]) => [x, y, scene.ground ? Math.abs(z) : z]);
  return { farField: { directions }, ...(draw.chance(0.55) && { points }) };
}

export const familyOf = (number: number): string => FAMILIES[number % FAMILIES.length][0];

export function randomTrial(number: number): Trial & { family: string } {
  const draw = new Draw(Math.imul(number + 1, 0x2545f491));
  const [family, make] = FAMILIES[number % FAMILIES.length];
  const { input, exact, hasOutputs, pointsOnly } = make(draw);
  return { family, exact, input: hasOutputs ? input : { ...input, outputs: drawOutputs(draw, input, pointsOnly) } };
}
