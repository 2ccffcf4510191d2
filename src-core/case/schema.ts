// The keys of a case file. The descriptions go into the published JSON Schema and into error messages.
import * as z from 'zod';
import { LIMITS } from '../base/limits';

// Compiled parsers need eval, which the window forbids, and cost more than they save on one small file.
z.config({ jitless: true });

export const CASE_VERSION = 1;

const real = z.number().min(-LIMITS.magnitude).max(LIMITS.magnitude);
const positive = z
  .number()
  .positive()
  .min(1 / LIMITS.magnitude)
  .max(LIMITS.magnitude);
const vector = z.tuple([real, real, real]);
const complex = z.union([real, z.tuple([real, real])]);
const formula = z.union([real, z.string().max(LIMITS.formulaLength)]);
const complexFormula = z.union([formula, z.tuple([formula, formula])]);
const name = z.string().max(LIMITS.nameLength).normalize();

const soundSpeed = positive.describe('Speed of sound, m/s.');
const density = positive.describe('Density, kg/m³.');
const attenuation = z.number().min(0).max(LIMITS.magnitude).default(0).describe('Attenuation of a plane wave, dB/m.');

/** Stands for the case's length unit. */
export const LENGTH = 'length';

/** Of the keys that have the same unit wherever they stand. */
export const KEY_UNITS: Record<string, string> = {
  frequency: 'Hz',
  wavenumber: 'rad/m',
  soundSpeed: 'm/s',
  density: 'kg/m³',
  attenuation: 'dB/m',
  rotation: '°',
  impedance: 'Pa·s/m',
  flowResistivity: 'Pa·s/m²',
  thickness: LENGTH,
  radius: LENGTH,
  semiAxes: LENGTH,
  majorRadius: LENGTH,
  minorRadius: LENGTH,
  length: LENGTH,
  edgeRadius: LENGTH,
  position: LENGTH,
  points: LENGTH,
};

export const lengthUnit = z.enum(['m', 'cm', 'mm', 'in', 'ft']);
export const fitTolerance = z
  .number()
  .min(1e-8)
  .max(0.1)
  .optional()
  .describe("How far the smooth surface may lie from the shape as given, over the body's size.");
const remarks = z.array(z.string().max(LIMITS.descriptionLength)).max(1000).default([]);

const shape = z
  .discriminatedUnion('type', [
    z.strictObject({ type: z.literal('sphere'), radius: positive.describe('Radius, in the length unit.') }),
    z.strictObject({
      type: z.literal('ellipsoid'),
      semiAxes: z.tuple([positive, positive, positive]).describe('Half-lengths along x, y and z, in the length unit.'),
    }),
    z.strictObject({
      type: z.literal('torus'),
      majorRadius: positive.describe('Distance from the z axis to the middle of the tube, in the length unit.'),
      minorRadius: positive.describe('Radius of the tube, in the length unit; less than majorRadius.'),
    }),
    z.strictObject({ type: z.literal('bean') }).describe('A bean, 2 length units tall.'),
    z.strictObject({ type: z.literal('wigglyTorus') }).describe('A five-lobed ring, about 7.5 length units across.'),
    z.strictObject({ type: z.literal('twistedTorus') }).describe('A twisted ring, about 11 length units across.'),
    z.strictObject({
      type: z.literal('formula'),
      topology: z
        .enum(['sphere', 'torus'])
        .describe('With "sphere", t runs from one pole at 0 to the other at π; with "torus", from 0 to 2π.'),
      x: formula.describe('The x coordinate in terms of t and theta (radians), in the length unit.'),
      y: formula.describe('The y coordinate in terms of t and theta (radians), in the length unit.'),
      z: formula.describe('The z coordinate in terms of t and theta (radians), in the length unit.'),
    }),
    z.strictObject({
      type: z.literal('capsule'),
      radius: positive.describe('Radius of the cylinder and of its two hemispheres, in the length unit.'),
      length: positive.describe('From tip to tip along z, in the length unit.'),
      fitTolerance,
    }),
    z.strictObject({
      type: z.literal('roundedCylinder'),
      radius: positive.describe('Radius of the cylinder, in the length unit.'),
      length: positive.describe('From end to end along z, in the length unit.'),
      edgeRadius: positive.describe('Radius to which the two rims are rounded, in the length unit.'),
      fitTolerance,
    }),
    z.strictObject({
      type: z.literal('superellipsoid'),
      semiAxes: z.tuple([positive, positive, positive]).describe('a, b and c, in the length unit.'),
      exponent: z.number().min(2).max(12).describe('p in |x/a|^p + |y/b|^p + |z/c|^p = 1, from 2 to 12.'),
      fitTolerance,
    }),
    z.strictObject({
      type: z.literal('profile'),
      points: z
        .array(z.tuple([real, real]))
        .min(2)
        .max(LIMITS.tableRows)
        .describe('Each is [z, radius] in the length unit, in order along the outline of a body of revolution.'),
      fitTolerance,
    }),
    z.strictObject({
      type: z.literal('file'),
      path: z.string().min(1).max(4096).describe('A table, outline, VMEC input or mesh, relative to the case file.'),
      name: name.optional().describe('Picks one of several shapes in the file.'),
      unit: lengthUnit.optional().describe('Of a file that states none; by default the length unit.'),
      fitTolerance,
    }),
    z
      .strictObject({
        type: z.literal('fitted'),
        source: name.describe('The file that the surface was fitted to.'),
        unit: lengthUnit.optional().describe('Of the surface; by default the length unit.'),
        fitError: z.number().min(0).max(LIMITS.magnitude).describe('Greatest distance from the data, in that unit.'),
        notes: remarks.describe('What was done to the data.'),
        warnings: remarks.describe('Where the surface departs from the data.'),
        topology: z.enum(['sphere', 'torus']).describe('Without a hole, or with one.'),
        breaks: z.array(real).min(2).max(LIMITS.panels).describe('Ends of the pieces in t.'),
        terms: z.int().min(1).max(64).describe('Chebyshev terms a piece.'),
        modes: z.int().min(1).max(512).describe('Highest Fourier mode in theta.'),
        coefficients: z.string().max(LIMITS.fileBytes).describe('Little-endian doubles in base64.'),
      })
      .describe('What a file shape becomes once it is read. Written by Ringwave, not by hand.'),
  ])
  .describe('The smooth closed surface of the body, such as {"type": "sphere", "radius": 0.5}.');

const impedanceTable = z
  .array(
    z.strictObject({
      frequency: positive.describe('Frequency of this row, Hz.'),
      value: complex.describe('Impedance at that frequency.'),
    }),
  )
  .min(1)
  .max(LIMITS.tableRows);
const impedance = z.union([complexFormula, impedanceTable]).optional();

const OVER_SURFACE = 'Each of re and im may be a formula in x, y, z (m) and nx, ny, nz.';

const boundary = z
  .discriminatedUnion('type', [
    z.strictObject({ type: z.literal('soft') }).describe('Pressure release: the total pressure is zero.'),
    z.strictObject({ type: z.literal('hard') }).describe('Rigid: the normal velocity is zero.'),
    z.strictObject({
      type: z.literal('pressure'),
      value: complexFormula.describe(`Total pressure, Pa. ${OVER_SURFACE}`),
    }),
    z.strictObject({
      type: z.literal('velocity'),
      value: complexFormula.describe(`Velocity along the body's outward normal, m/s. ${OVER_SURFACE}`),
    }),
    z.strictObject({
      type: z.literal('impedance'),
      impedance: impedance.describe(`Pressure over velocity into the wall, Pa·s/m, or a table of it. ${OVER_SURFACE}`),
      relativeImpedance: impedance.describe('In place of impedance: the same over ρc of the fluid at the wall.'),
    }),
    z
      .strictObject({
        type: z.literal('porous'),
        flowResistivity: positive.describe('Flow resistivity of the layer, Pa·s/m².'),
        thickness: positive.describe('Thickness of the layer, in the length unit.'),
      })
      .describe("A locally reacting porous layer on a hard wall, by Miki's model."),
    z.strictObject({ type: z.literal('fluid'), soundSpeed, density, attenuation }).describe('Sound enters the body.'),
  ])
  .describe('What the surface does to sound, such as {"type": "hard"}.');

const body = z.strictObject({
  name: name.optional().describe('Names the body in results and messages.'),
  shape,
  boundary,
  scale: z
    .union([positive, z.tuple([positive, positive, positive])])
    .default(1)
    .describe('One factor, or one each for x, y and z; applied first.'),
  rotation: vector.default([0, 0, 0]).describe('Degrees about the fixed x, y and z axes, in that order.'),
  position: vector.default([0, 0, 0]).describe("Where the shape's origin goes, in the length unit; applied last."),
});

const source = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('plane'),
    direction: vector.describe('The way the wave travels, of any length.'),
    amplitude: complex.default(1).describe('A in A exp(ik d·x), Pa.'),
  }),
  z.strictObject({
    type: z.literal('point'),
    position: vector.describe('Where the source is, in the length unit.'),
    amplitude: complex.default(1).describe('A in A exp(ikr)/r, Pa·m.'),
  }),
]);

export const caseSchema = z.strictObject({
  $schema: z.string().max(LIMITS.descriptionLength).optional().describe('Where an editor finds the JSON Schema.'),
  version: z.literal(CASE_VERSION).default(CASE_VERSION).describe('Version of the case format.'),
  name: name.optional().describe('Names the run in the history and in reports.'),
  description: z.string().max(LIMITS.descriptionLength).optional().describe('Free notes.'),
  medium: z
    .strictObject({ soundSpeed: soundSpeed.default(343), density: density.default(1.204), attenuation })
    .prefault({})
    .describe('The fluid that carries the sound; air by default.'),
  frequency: positive.optional().describe('Frequency, Hz.'),
  wavenumber: positive.optional().describe('In place of frequency: ω/c in the medium, rad/m.'),
  lengthUnit: lengthUnit.default('m').describe('Unit of shapes, positions and points.'),
  domain: z
    .enum(['exterior', 'interior'])
    .default('exterior')
    .describe('With "interior", the medium fills the first body.'),
  ground: z.enum(['hard', 'soft']).optional().describe('A reflecting plane z = 0 under the bodies.'),
  bodies: z.array(body).min(1).max(LIMITS.bodies).describe('The bodies, each with a shape and a boundary.'),
  sources: z.array(source).max(LIMITS.sources).default([]).describe('Plane waves and point sources; they add up.'),
  tolerance: z.number().min(1e-12).max(1e-1).default(1e-6).describe('Relative error allowed, from 1e-12 to 0.1.'),
  resolution: z
    .strictObject({
      panels: z.int().min(1).max(LIMITS.panels).describe('Panels in t, of 16 rings each.'),
      ringPoints: z.int().min(4).max(LIMITS.ringPoints).describe('Points on a ring.'),
    })
    .optional()
    .describe('A fixed grid, in place of the automatic choice.'),
  outputs: z
    .strictObject({
      farField: z
        .strictObject({
          directions: z.array(vector).max(LIMITS.directions).default([]).describe('Each is [x, y, z], of any length.'),
        })
        .prefault({})
        .describe('Where the far field is wanted, such as {"directions": [[0, 0, 1]]}.'),
      points: z
        .array(vector)
        .max(LIMITS.points)
        .default([])
        .describe('Where the total pressure is wanted; each is [x, y, z] in the length unit.'),
      velocity: z.boolean().default(false).describe('Adds the particle velocity at the points.'),
      surface: z.boolean().default(false).describe('Adds the pressure and normal velocity on every surface.'),
    })
    .prefault({})
    .describe('What to compute.'),
});

/** A case as users write it. */
export type CaseInput = z.input<typeof caseSchema>;
/** A case with its defaults filled in. */
export type Case = z.output<typeof caseSchema>;
export type Shape = z.output<typeof shape>;
export type BodyInput = z.output<typeof body>;
export type BoundaryInput = z.output<typeof boundary>;
export type ComplexFormula = z.output<typeof complexFormula>;
export type ImpedanceTable = z.output<typeof impedanceTable>;
