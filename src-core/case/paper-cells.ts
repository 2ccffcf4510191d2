// The figures of Tables 1-4 in Hua, Lai, Li and Lu.
import { VERIFY_OPERATORS, VERIFY_SURFACES, type VerifyRequest } from './verify';

export interface PaperCell extends Pick<VerifyRequest, 'surface' | 'wavenumber' | 'operator'> {
  panels: number;
  ringPoints: number;
  unknowns: number;
  error: number;
}

type Entry = [panels: number, ringPoints: number, error: number];

// prettier-ignore
const TABLES: Record<VerifyRequest['surface'], [wavenumber: number, S: Entry, K: Entry, Kp: Entry][]> = {
  ellipsoid: [
    [1, [4, 30, 6.4e-11], [4, 40, 7.6e-12], [4, 40, 1.3e-11]],
    [2, [4, 30, 1.2e-10], [4, 40, 1.6e-11], [4, 40, 9.3e-12]],
    [4, [4, 30, 8.4e-10], [4, 40, 1.2e-10], [4, 40, 2.6e-10]],
    [8, [8, 60, 9.7e-11], [8, 60, 2.3e-11], [8, 60, 2.2e-10]],
    [16, [16, 100, 9.6e-10], [16, 100, 7.2e-11], [16, 100, 8.0e-12]],
  ],
  bean: [
    [1, [4, 30, 1.0e-12], [4, 40, 9.1e-13], [4, 40, 8.3e-13]],
    [2, [4, 30, 1.6e-12], [4, 40, 1.3e-12], [4, 40, 2.1e-12]],
    [4, [4, 30, 1.1e-11], [4, 40, 9.5e-12], [4, 40, 2.2e-12]],
    [8, [8, 60, 5.2e-12], [8, 60, 4.8e-13], [8, 60, 1.0e-11]],
    [16, [16, 100, 4.7e-12], [16, 100, 3.8e-13], [16, 100, 1.3e-11]],
  ],
  wigglyTorus: [
    [1, [5, 30, 8.6e-11], [9, 30, 3.2e-11], [5, 30, 1.0e-10]],
    [2, [7, 30, 2.5e-10], [10, 40, 2.4e-11], [9, 50, 7.8e-11]],
    [4, [9, 30, 6.8e-10], [10, 40, 1.6e-10], [9, 50, 3.4e-10]],
    [8, [14, 60, 3.6e-10], [14, 80, 3.5e-10], [14, 60, 3.0e-10]],
    [16, [28, 120, 1.8e-10], [30, 120, 3.3e-10], [28, 120, 7.0e-11]],
  ],
  twistedTorus: [
    [1, [12, 100, 3.9e-10], [22, 120, 5.0e-10], [14, 120, 9.4e-10]],
    [2, [12, 100, 5.5e-10], [22, 120, 3.2e-10], [16, 120, 4.4e-10]],
    [4, [12, 100, 9.1e-10], [22, 120, 3.7e-10], [22, 120, 2.0e-10]],
    [8, [14, 160, 8.3e-10], [28, 160, 1.8e-10], [22, 120, 4.1e-10]],
  ],
};

export const PAPER_CELLS: PaperCell[] = VERIFY_SURFACES.flatMap((surface) =>
  TABLES[surface].flatMap(([wavenumber, ...entries]) =>
    entries.map(([panels, ringPoints, error], column) => ({
      surface,
      wavenumber,
      operator: VERIFY_OPERATORS[column],
      panels,
      ringPoints,
      unknowns: 16 * panels * ringPoints,
      error,
    })),
  ),
);
