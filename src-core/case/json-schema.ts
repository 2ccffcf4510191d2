import * as z from 'zod';
import { caseSchema } from './schema';

/** The published JSON Schema of case files, in the draft that editors support best. */
export const caseJsonSchema = (): object => ({
  title: 'Ringwave case',
  description: 'Units are SI and angles are degrees. A complex value is a number or [re, im]; time factor exp(-iωt).',
  ...z.toJSONSchema(caseSchema, {
    target: 'draft-7',
    io: 'input',
    override: ({ jsonSchema }) => {
      if (Array.isArray(jsonSchema.items)) jsonSchema.minItems = jsonSchema.maxItems = jsonSchema.items.length;
      // A shape file may give the material.
      if (jsonSchema.required?.includes('boundary')) {
        jsonSchema.required = ['shape'];
        jsonSchema.anyOf = [
          { required: ['boundary'] },
          { properties: { shape: { properties: { type: { const: 'file' } } } } },
        ];
      }
    },
  }),
  oneOf: [{ required: ['frequency'] }, { required: ['wavenumber'] }],
});
