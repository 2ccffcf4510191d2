// How the tables of shapes, boundaries and sources name their fields.
import { h, type Component, type VNode } from 'vue';
import type { Case } from '../../../../src-core/case/schema';

/** What the fields of a shape, a boundary or a source are given: its path in the case, and the unit of its lengths. */
export interface PartProps {
  path: string;
  unit: Case['lengthUnit'];
}

/** One of the field components, bound to a key of the part. It is a length, unless `more` says otherwise. */
export const field = (
  component: Component,
  { path, unit }: PartProps,
  key: string,
  label: string,
  more: object = { unit },
): VNode => h(component, { key, path: `${path}.${key}`, label, ...more });
