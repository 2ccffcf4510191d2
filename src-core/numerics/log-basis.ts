import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { intervalAt } from './intervals';
import { gaussLegendre, legendreValues } from './gauss-legendre';
import { familyValues, type RuleData } from './log-family';

const PANEL_NODES = 24;
/** Panels halve this often toward 0; the last one holds less than 1e-16 of ∫ log x. */
const HALVINGS = 56;
/** Singular values below this are rounding noise. Empirical. */
const NOISE = 4e-15;

/** An orthonormal basis u_i of the log family, most important first, as piecewise polynomials. */
export interface LogBasis {
  singularValues: number[];
  /** ∫ u_i */
  moments: number[];
  /** The graded Gauss rule on which the family was sampled. */
  grid: RuleData;
  /** √w u_i(x), a row for each node of the grid. */
  samples: Matrix;
  at(x: number): { values: Float64Array; slopes: Float64Array };
}

/** Halving toward the singularity; short panels near 1, where polynomials of high degree vary fastest. */
function gradedBreaks(): number[] {
  const halved = Array.from({ length: HALVINGS }, (_, i) => 2 ** (i - HALVINGS - 1));
  return [0, ...halved, 1 / 2, 3 / 4, 7 / 8, 15 / 16, 1];
}

function compositeGauss(breaks: number[]): RuleData {
  const { nodes, weights } = gaussLegendre(PANEL_NODES);
  const halfWidths = breaks.slice(1).map((end, panel) => (end - breaks[panel]) / 2);
  return {
    nodes: halfWidths.flatMap((half, panel) => Array.from(nodes, (x) => breaks[panel] + half * (x + 1))),
    weights: halfWidths.flatMap((half) => Array.from(weights, (weight) => half * weight)),
  };
}

/** Takes values at a panel's nodes to Legendre coefficients. */
function legendreTransform(): Matrix {
  const { nodes, weights } = gaussLegendre(PANEL_NODES);
  const columns = Array.from(nodes, (x, i) => legendreValues(x, PANEL_NODES).map((p, j) => (j + 0.5) * weights[i] * p));
  return new Matrix(columns).transpose();
}

export function logBasis(degree: number): LogBasis {
  const breaks = gradedBreaks();
  const grid = compositeGauss(breaks);
  const roots = grid.weights.map(Math.sqrt);
  const family = new Matrix(grid.nodes.map((x) => familyValues(x, degree))).mulColumnVector(roots);
  const svd = new SingularValueDecomposition(family, { computeRightSingularVectors: false });
  const singularValues = svd.diagonal.filter((value) => value > NOISE);
  const rank = singularValues.length;
  const samples = svd.leftSingularVectors.subMatrix(0, roots.length - 1, 0, rank - 1);

  const unweighted = samples.clone().divColumnVector(roots);
  const transform = legendreTransform();
  const series = breaks.slice(1).map((_, panel) => {
    const first = panel * PANEL_NODES;
    return transform.mmul(unweighted.subMatrix(first, first + PANEL_NODES - 1, 0, rank - 1)).to2DArray();
  });

  function at(x: number) {
    const panel = intervalAt(breaks, x);
    const stretch = 2 / (breaks[panel + 1] - breaks[panel]);
    const legendre = legendreValues((x - breaks[panel]) * stretch - 1, PANEL_NODES);
    const values = new Float64Array(rank);
    const slopes = new Float64Array(rank);
    // P'_{j+1} = P'_{j-1} + (2j + 1) P_j
    for (let j = 0, slope = 0, lastSlope = 0; j < PANEL_NODES; j++) {
      const coefficients = series[panel][j];
      for (let i = 0; i < rank; i++) {
        values[i] += coefficients[i] * legendre[j];
        slopes[i] += coefficients[i] * slope * stretch;
      }
      [lastSlope, slope] = [slope, lastSlope + (2 * j + 1) * legendre[j]];
    }
    return { values, slopes };
  }

  return { singularValues, moments: Matrix.rowVector(roots).mmul(samples).getRow(0), grid, samples, at };
}
