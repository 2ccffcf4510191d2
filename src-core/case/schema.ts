import { z } from 'zod';

const vector = z.tuple([z.number(), z.number(), z.number()]);
const positive = z.number().positive();
const complex = z.union([z.number(), z.tuple([z.number(), z.number()])]);
const formula = z.union([z.number(), z.string()]);
const complexFormula = z.union([formula, z.tuple([formula, formula])]);

const shape = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('sphere'), radius: positive }),
  z.strictObject({ type: z.literal('ellipsoid'), semiAxes: z.tuple([positive, positive, positive]) }),
  z.strictObject({ type: z.literal('torus'), majorRadius: positive, minorRadius: positive }),
  z.strictObject({ type: z.literal('bean') }),
  z.strictObject({ type: z.literal('wigglyTorus') }),
  z.strictObject({ type: z.literal('twistedTorus') }),
  z.strictObject({
    type: z.literal('formula'),
    topology: z.enum(['sphere', 'torus']),
    x: formula,
    y: formula,
    z: formula,
  }),
]);

const impedanceTable = z.array(z.strictObject({ frequency: positive, value: complex })).min(1);

const boundary = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('soft') }),
  z.strictObject({ type: z.literal('hard') }),
  z.strictObject({ type: z.literal('pressure'), value: complexFormula }),
  z.strictObject({ type: z.literal('velocity'), value: complexFormula }),
  z.strictObject({
    type: z.literal('impedance'),
    impedance: z.union([complexFormula, impedanceTable]).optional(),
    relativeImpedance: z.union([complexFormula, impedanceTable]).optional(),
  }),
  z.strictObject({
    type: z.literal('fluid'),
    soundSpeed: positive,
    density: positive,
    attenuation: z.number().nonnegative().default(0),
  }),
]);

const body = z.strictObject({
  name: z.string().optional(),
  shape,
  boundary,
  scale: z.union([positive, z.tuple([positive, positive, positive])]).default(1),
  rotation: vector.default([0, 0, 0]),
  position: vector.default([0, 0, 0]),
});

const source = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('plane'), direction: vector, amplitude: complex.default(1) }),
  z.strictObject({ type: z.literal('point'), position: vector, amplitude: complex.default(1) }),
]);

export const caseSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1).default(1),
  name: z.string().optional(),
  description: z.string().optional(),
  medium: z
    .strictObject({
      soundSpeed: positive.default(343),
      density: positive.default(1.204),
      attenuation: z.number().nonnegative().default(0),
    })
    .prefault({}),
  frequency: positive.optional(),
  wavenumber: positive.optional(),
  lengthUnit: z.enum(['m', 'cm', 'mm', 'in', 'ft']).default('m'),
  domain: z.enum(['exterior', 'interior']).default('exterior'),
  ground: z.enum(['hard', 'soft']).optional(),
  bodies: z.array(body).min(1),
  sources: z.array(source).default([]),
  tolerance: z.number().min(1e-12).max(1e-1).default(1e-6),
  resolution: z.strictObject({ panels: z.int().min(1), ringPoints: z.int().min(4) }).optional(),
  outputs: z
    .strictObject({
      farField: z.strictObject({ directions: z.array(vector).default([]) }).prefault({}),
      points: z.array(vector).default([]),
      velocity: z.boolean().default(false),
      surface: z.boolean().default(false),
    })
    .prefault({}),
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
