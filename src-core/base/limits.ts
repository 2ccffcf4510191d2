/** The most that a case may hold; docs/limits.md lists them. */
export const LIMITS = {
  fileBytes: 32 * 2 ** 20,
  /** Of brackets and braces in a file. */
  nesting: 32,
  /** Numbers, texts, lists and objects in a file. */
  values: 1_500_000,
  bodies: 200,
  sources: 1000,
  points: 100_000,
  directions: 100_000,
  tableRows: 100_000,
  formulaLength: 10_000,
  formulaDepth: 100,
  nameLength: 500,
  descriptionLength: 20_000,
  panels: 4096,
  ringPoints: 8192,
  /** Of any number, and the inverse for one that must be positive: products of a few stay finite. */
  magnitude: 1e20,
} as const;
