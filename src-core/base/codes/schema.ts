// Of keys and values that a schema rejects. `about` is the schema's description of the key.

/** A form that a value may take: a kind, one fixed value, or a list of objects with these keys. */
export type Form = FormKind | { value: unknown } | { columns: string[] };
export type FormKind = 'integer' | 'number' | 'formula' | 'text' | 'complex' | 'vector' | 'object' | 'list';

/** A value that was found, in short. `literal` is a number, true, false or null. */
export type Given = { kind: 'text' | 'literal'; text: string } | { kind: 'list'; length: number } | { kind: 'object' };

export type SchemaFault =
  | { code: 'value-missing'; forms: Form[]; about?: string }
  /** `choices` are those of a key that takes only fixed words. */
  | { code: 'value-wrong-kind'; forms: Form[]; given: Given; choices?: string[]; isOptional: boolean; about?: string }
  | { code: 'value-too-large' | 'value-too-small'; bound: number; inclusive: boolean; given: Given; about?: string }
  | { code: 'value-too-short'; least: number }
  | { code: 'value-too-long'; length: number; most: number; isList: boolean }
  | { code: 'list-over-limit'; length: number; most: number }
  /** In the words of the schema's library. */
  | { code: 'value-invalid'; detail: string }
  /** `ofType` is another type that has the key, and `parent` a key here within which it belongs. */
  | { code: 'key-unknown'; key: string; known: string[]; unused: string[]; ofType?: string; parent?: string }
  | { code: 'type-missing'; types: string[] }
  | { code: 'type-unknown'; given: Given; types: string[] };
