// Of a formula's text. A `character` counts from 1.
export type FormulaFault =
  | { code: 'formula-empty' | 'formula-too-deep' | 'formula-not-one-expression' }
  | { code: 'formula-too-long'; length: number }
  | { code: 'formula-stray-sign'; sign: string; character: number }
  | { code: 'formula-missing-operator'; character: number }
  /** With no `character` the fault is at the end. `detail` is the parser's. */
  | { code: 'formula-unreadable'; character?: number; detail?: string }
  /** `isValue`: the name is that of a variable or a constant. */
  | { code: 'formula-unknown-function'; name: string; known: string[]; isValue: boolean }
  | { code: 'formula-unknown-name'; name: string; known: string[] }
  | { code: 'formula-argument-count'; name: string; given: number; takes: number; takesMore: boolean }
  | { code: 'formula-missing-brackets'; name: string; variable: string };
