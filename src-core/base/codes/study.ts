// Of a study's sweep. A `holder` is a dotted path within the case, and empty for the case itself.
export type StudyFault =
  | { code: 'sweep-missing' | 'sweep-frequency-twice' | 'sweep-without-values' }
  | { code: 'sweep-too-large'; rows: number; most: number }
  | { code: 'sweep-no-item'; holder: string; key: string; length: number }
  | { code: 'sweep-no-key'; holder: string; key: string; known: string[] }
  | { code: 'sweep-no-parts'; holder: string }
  | { code: 'range-unknown-key'; key: string; known: string[] }
  | { code: 'range-not-number' | 'range-scale' | 'range-count' | 'range-step-and-count' }
  | { code: 'range-plane'; planes: string[] }
  | { code: 'range-logarithmic-zero' | 'range-logarithmic-step' }
  | { code: 'range-never-ends'; from: number; to: number; step: number }
  | { code: 'adaptive-not-frequency' | 'adaptive-form' | 'adaptive-unknown-key' }
  | { code: 'adaptive-decibels' | 'adaptive-limit'; least: number; most: number };
