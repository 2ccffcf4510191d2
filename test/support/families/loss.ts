// Strong loss, in a body or in the medium: up to 80 e-folds in a radius, and from a tenth of Re k to far above it.
import type { Vector } from '../../../src-core/base/values';
import { add, scale } from '../../../src-core/base/vector';
import { hiddenTrial, type Json, SPHERE_FORMS, sphereShape, sphereTrial, type Trial } from '../exact-cases';
import type { Draw } from '../draw';

/** Of `folds` e-folds over the scene's size, in dB/m. */
const attenuationOf = (draw: Draw, folds: number): number => (20 * folds) / Math.LN10 / draw.size;
const lossyFluid = (draw: Draw, slowest: number, folds: number): Json => ({
  ...draw.fluid(slowest),
  attenuation: attenuationOf(draw, folds),
});
const lossyMedium = (draw: Draw, folds: number) => ({ ...draw.medium, attenuation: attenuationOf(draw, folds) });

/** A far field in any direction spans up to exp(span) in a lossy medium. Where round-off would hide it, none is asked for. */
const withReach = (trial: Trial, span: number): Trial => ({
  ...trial,
  pointsOnly: span > Math.log(1e13 * (trial.input.tolerance as number)) - 4,
});

function sourceAbout(draw: Draw, centre: Vector, nearest: number, furthest: number): Json {
  const position = add(centre, scale(draw.direction(), draw.size * (1 + draw.spread(nearest, furthest))));
  return draw.chance(0.6) ? { type: 'plane', direction: draw.direction() } : { type: 'point', position };
}

/** A lossy sphere or coating, on either path of the solver. */
function lossyBody(draw: Draw): Trial {
  const { size } = draw;
  const general = draw.chance(0.25);
  const centre = scale(draw.direction(), draw.between(0, 3) * size);
  const layers: [number, Json][] = [[size, lossyFluid(draw, general ? 0.7 : 0.25, draw.spread(2, 80))]];
  if (!general && draw.chance(0.4)) {
    const core = draw.chance(0.5) ? lossyFluid(draw, 0.25, draw.spread(0.1, 50)) : draw.wall();
    layers.push([size * (1 - draw.spread(0.01, 0.7)), core]);
  }
  return sphereTrial({
    ...(general ? draw.common(3, 1e-6) : draw.common(20, 1e-9)),
    layers,
    form: draw.pick(general ? SPHERE_FORMS.slice(2) : SPHERE_FORMS.slice(0, 2)),
    centre,
    rotation: draw.rotation(),
    sources: [sourceAbout(draw, centre, general ? 1 : 0.05, 10)],
  });
}

/** A sphere with any boundary in a lossy medium. */
function immersedSphere(draw: Draw): Trial {
  const general = draw.chance(0.2);
  const folds = draw.spread(2, general ? 15 : 80);
  const centre = scale(draw.direction(), draw.between(0, Math.min(3, 3 / folds)) * draw.size);
  const inside = lossyFluid(draw, general ? 0.7 : 0.25, draw.chance(0.5) ? draw.spread(1, 60) : 0);
  return sphereTrial({
    ...(general ? draw.common(3, 1e-5) : draw.common(20, 1e-9)),
    medium: lossyMedium(draw, folds),
    layers: [[draw.size, draw.chance(0.3) ? inside : draw.wall()]],
    form: draw.pick(general ? SPHERE_FORMS.slice(2) : SPHERE_FORMS.slice(0, 2)),
    centre,
    rotation: draw.rotation(),
    sources: [sourceAbout(draw, centre, general ? 1 : 0.05, 2)],
  });
}

function lossyCavity(draw: Draw): Trial {
  const form = draw.chance(0.7) ? 'round' : draw.pick(SPHERE_FORMS);
  const round = form === 'round';
  return sphereTrial({
    ...(round ? draw.common(15, 1e-9) : draw.common(4, 1e-6)),
    medium: lossyMedium(draw, draw.spread(2, round ? 80 : 30)),
    domain: 'interior',
    layers: [[draw.size, draw.wall()]],
    form,
    sources: [{ type: 'point', position: scale(draw.direction(), draw.size * draw.between(0, round ? 0.9 : 0.2)) }],
  });
}

/** A posed spheroid, ellipsoid or torus, driven by a hidden source. */
function drivenShape(draw: Draw): Trial {
  const { size } = draw;
  const thin = 1 / draw.spread(1.2, 5);
  const minorRadius = draw.between(0.25, 0.7);
  const [shape, inside, room, most, tightest] = draw.pick<[Json, Vector, number, number, number]>([
    [{ type: 'ellipsoid', semiAxes: [thin, thin, 1] }, [0, 0, 0], thin, 80, 1e-9],
    [{ type: 'ellipsoid', semiAxes: [1, 1, thin] }, [0, 0, 0], thin, 80, 1e-9],
    [{ type: 'ellipsoid', semiAxes: [1, draw.between(0.6, 0.75), 0.85] }, [0, 0, 0], 0.3, 50, 1e-5],
    [{ type: 'torus', majorRadius: 1, minorRadius }, [1, 0, 0], minorRadius, 50, 1e-7],
  ]);
  const folds = draw.spread(2, most);
  // The pose turns about the z axis last, and so leaves a torus's pole in its tube.
  const rotation = inside[0] ? [draw.between(-180, 180), 0, 0] : draw.rotation();
  const position = scale(draw.direction(), draw.between(0, 1) * size);
  const pole = add(position, scale(add(inside, scale(draw.direction(), 0.3 * room)), size));
  const trial = hiddenTrial({
    ...draw.common(most > 50 ? 15 : 4, tightest),
    medium: lossyMedium(draw, folds),
    bodies: [{ shape, scale: size, rotation, position, driven: draw.driven() }],
    poles: [{ position: pole, amplitude: size }],
  });
  return withReach(trial, folds * (inside[0] ? 2 : 1.3 - 0.7 * room));
}

/** A spheroid beside a sphere or over the ground, with a gap of 2% to twice its size. */
function neighbours(draw: Draw): Trial {
  const { size } = draw;
  const general = draw.chance(0.25);
  const gap = draw.spread(general ? 0.3 : 0.02, 2);
  const [radius, width] = [draw.between(0.4, 1), draw.between(0.7, 1.2)];
  const folds = draw.spread(2, general ? 20 : 60);
  const place = (shape: Json, height: number, room: number) => ({
    body: { shape, scale: size, position: [0, 0, height * size], driven: draw.driven() },
    pole: { position: scale(add([0, 0, height], scale(draw.direction(), 0.2 * room)), size), amplitude: size },
  });
  const ground = draw.chance(0.4) ? draw.pick(['hard', 'soft']) : undefined;
  const upper = place({ type: 'ellipsoid', semiAxes: [width, general ? 0.8 * width : width, 1] }, 1 + gap, 0.5);
  const placed = ground ? [upper] : [upper, place(sphereShape(radius), -radius, radius)];
  const trial = hiddenTrial({
    ...(general ? draw.common(3, 1e-4) : draw.common(8, 1e-9)),
    medium: lossyMedium(draw, folds),
    ...(ground && { ground }),
    bodies: placed.map(({ body }) => body),
    poles: placed.map(({ pole }) => pole),
  });
  return withReach(trial, folds);
}

/** A small body beside a large one, of which its field reaches one spot. */
function satellite(draw: Draw): Trial {
  const { size } = draw;
  const radius = draw.spread(0.03, 0.2);
  const folds = draw.spread(2, 30);
  const position = scale(draw.direction(), (1 + radius + draw.between(0.25, 0.5)) * size);
  const shape = { type: 'ellipsoid', semiAxes: [1, 0.8, 0.9] };
  const trial = hiddenTrial({
    ...draw.common(3, 1e-4),
    medium: lossyMedium(draw, folds),
    bodies: [
      { shape: sphereShape(1), scale: size, driven: draw.driven() },
      { shape, scale: radius * size, rotation: draw.rotation(), position, driven: draw.driven() },
    ],
    poles: [{ position, amplitude: size }],
  });
  return withReach(trial, 2 * folds);
}

export const strongLoss = (draw: Draw): Trial =>
  draw.pick([lossyBody, immersedSphere, lossyCavity, drivenShape, neighbours, satellite])(draw);
