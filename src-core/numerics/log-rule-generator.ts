// Generalized Gaussian rules after Bremer, Gimbutas and Rokhlin: compress the family, pick as many nodes as there are
// basis functions, then remove nodes one at a time.
import { Matrix, QrDecomposition } from 'ml-matrix';
import { logBasis, type LogBasis } from './log-basis';
import { familyError, type LogRuleTable, type RuleData } from './log-family';

const NEWTON_STEPS = 40;
const STEP_HALVINGS = 12;
/** Residual in the orthonormal basis at which a rule counts as found; `polish` takes it to rounding. */
const CONVERGED = 1e-9;
const POLISH_STEPS = 16;

/** Interpolatory rule on the grid nodes that Gram-Schmidt with pivoting finds most independent. */
function pivotedRule({ samples, grid, moments }: LogBasis): RuleData {
  const rest = samples.clone();
  const picked: number[] = [];
  while (picked.length < samples.columns) {
    const squares = Matrix.mul(rest, rest).sum('row');
    const pivot = squares.indexOf(Math.max(...squares));
    const direction = rest.getRowVector(pivot).div(Math.sqrt(squares[pivot]));
    rest.sub(rest.mmul(direction.transpose()).mmul(direction));
    picked.push(pivot);
  }
  picked.sort((a, b) => a - b);
  const scaled = new QrDecomposition(samples.subMatrixRow(picked).transpose()).solve(Matrix.columnVector(moments));
  return {
    nodes: picked.map((row) => grid.nodes[row]),
    weights: picked.map((row, i) => scaled.get(i, 0) * Math.sqrt(grid.weights[row])),
  };
}

/** Residuals of the first `count` basis functions, and their Jacobian in nodes and weights, both in units of √|w|. */
function linearize(basis: LogBasis, { nodes, weights }: RuleData, count: number) {
  const residual = basis.moments.slice(0, count);
  const jacobian = new Matrix(count, 2 * nodes.length);
  nodes.forEach((x, node) => {
    const { values, slopes } = basis.at(x);
    const unit = Math.sqrt(Math.abs(weights[node]));
    for (let i = 0; i < count; i++) {
      residual[i] -= weights[node] * values[i];
      jacobian.set(i, 2 * node, unit * weights[node] * slopes[i]);
      jacobian.set(i, 2 * node + 1, unit * values[i]);
    }
  });
  return { residual: Matrix.columnVector(residual), jacobian };
}

/** Least-squares solution, or the shortest one when unknowns are to spare; none for a singular matrix. */
function leastSquares(matrix: Matrix, right: Matrix): number[] | undefined {
  if (matrix.rows < matrix.columns) {
    const shortest = leastSquares(matrix.mmul(matrix.transpose()), right);
    return shortest && Matrix.rowVector(shortest).mmul(matrix).getRow(0);
  }
  const qr = new QrDecomposition(matrix);
  return qr.isFullRank() ? qr.solve(right).getColumn(0) : undefined;
}

/** The rule after a fraction of a step, sorted; none if a node leaves (0, 1). */
function moved({ nodes, weights }: RuleData, step: number[], fraction: number): RuleData | undefined {
  const points = nodes.map((x, node) => {
    const unit = fraction * Math.sqrt(Math.abs(weights[node]));
    return { x: x + unit * step[2 * node], weight: weights[node] + unit * step[2 * node + 1] };
  });
  if (!points.every(({ x }) => x > 0 && x < 1)) return undefined;
  points.sort((a, b) => a.x - b.x);
  return { nodes: points.map(({ x }) => x), weights: points.map(({ weight }) => weight) };
}

/** Damped Gauss-Newton toward a rule that is exact for the first `count` basis functions. */
function makeExact(basis: LogBasis, rule: RuleData, count: number): RuleData | undefined {
  for (let iteration = 0; iteration < NEWTON_STEPS; iteration++) {
    const { residual, jacobian } = linearize(basis, rule, count);
    const size = residual.norm();
    if (size < CONVERGED) return rule;
    const step = leastSquares(jacobian, residual);
    let better: RuleData | undefined;
    for (let halving = 0; step && !better && halving < STEP_HALVINGS; halving++) {
      const trial = moved(rule, step, 2 ** -halving);
      if (trial && linearize(basis, trial, count).residual.norm() < size) better = trial;
    }
    if (!better) break;
    rule = better;
  }
  return undefined;
}

/** A rule with one node fewer, exact for as many basis functions as it can be. Tries the least significant node first. */
function removeNode(basis: LogBasis, { nodes, weights }: RuleData): RuleData | undefined {
  const count = Math.min(basis.moments.length, 2 * (nodes.length - 1));
  const candidates = nodes.map((_, node) => {
    const rule = { nodes: nodes.toSpliced(node, 1), weights: weights.toSpliced(node, 1) };
    return { rule, damage: linearize(basis, rule, count).residual.norm() };
  });
  for (const { rule } of candidates.sort((a, b) => a.damage - b.damage)) {
    const exact = makeExact(basis, rule, count);
    if (exact) return exact;
  }
  return undefined;
}

/** Trades exactness for a smaller error over the whole family: least squares weighted by the singular values. */
function polish(basis: LogBasis, start: RuleData, degree: number) {
  let best = { rule: start, error: familyError(start, degree) };
  for (let iteration = 0, rule: RuleData | undefined = start; rule && iteration < POLISH_STEPS; iteration++) {
    const { residual, jacobian } = linearize(basis, rule, basis.moments.length);
    if (jacobian.rows > jacobian.columns) {
      for (const side of [jacobian, residual]) side.mulColumnVector(basis.singularValues);
    }
    const step = leastSquares(jacobian, residual);
    rule = step && moved(rule, step, 1);
    const error = rule ? familyError(rule, degree) : Infinity;
    if (rule && error < best.error) best = { rule, error };
  }
  return best;
}

/** For each number of digits, the shortest rule found for the family of this degree. */
export function generateLogRules(degree: number, accuracies: number[]): LogRuleTable[] {
  const basis = logBasis(degree);
  const found: { rule: RuleData; error: number }[] = [];
  let rule: RuleData | undefined = pivotedRule(basis);
  while (rule) {
    found.unshift(polish(basis, rule, degree));
    rule = rule.nodes.length > 1 ? removeNode(basis, rule) : undefined;
  }
  return accuracies.map((digits) => {
    const shortest = found.find(({ error }) => error <= 10 ** -digits);
    if (!shortest) throw new Error(`Found no log rule of degree ${degree} good to ${digits} digits`);
    return { degree, digits, ...shortest.rule };
  });
}
