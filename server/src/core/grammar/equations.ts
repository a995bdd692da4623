import { isCyclic, stronglyConnectedComponents } from '../util/graph';
import { logSum } from '../util/log-space';
import { squareMatrix, sumPowers } from '../util/matrix';

/** Larger cycles are solved by iteration, because a Newton step takes cubic time in the size of the cycle. */
const MAX_NEWTON_CYCLE_SIZE = 300;
const MAX_ITERATIONS = 5000;
const MAX_NEWTON_STEPS = 100;
/** Products of a few values above e⁻¹⁰⁰ are safe as plain numbers. */
const MIN_UNSCALED_LOG = -100;

/** A positive coefficient times a product of variables. */
export interface Monomial {
  coefficient: number;
  factors: readonly number[];
}

/**
 * The least non-negative solution of xᵢ = Σ `equations[i]`, which may be infinite. Every factor must be a variable
 * whose solution is above zero. All but very large cycles are solved by Newton's method (Etessami and Yannakakis,
 * 2009), because plain iteration takes millions of steps on a critical system.
 */
export function leastSolution(equations: readonly (readonly Monomial[])[]): Float64Array {
  const values = new Float64Array(equations.length);
  const dependencies = equations.map((monomials) => monomials.flatMap(({ factors }) => factors));
  for (const component of stronglyConnectedComponents(dependencies)) {
    if (!isCyclic(component, dependencies)) values[component[0]] = evaluate(equations[component[0]], values);
    else if (!(component.length > MAX_NEWTON_CYCLE_SIZE ? iterateCycle : solveCycle)(component, equations, values))
      for (const variable of component) values[variable] = Infinity;
  }
  return values;
}

/** A monomial whose coefficient is given as its natural logarithm. */
export interface LogMonomial {
  log: number;
  factors: readonly number[];
}

/**
 * Like `leastSolution`, but in logarithms, for solutions of any size. To solve a cycle, each variable is scaled by its
 * largest term.
 */
export function leastLogSolution(equations: readonly (readonly LogMonomial[])[]): Float64Array {
  const logs = new Float64Array(equations.length).fill(-Infinity);
  const termOf = ({ log, factors }: LogMonomial): number => factors.reduce((sum, factor) => sum + logs[factor], log);
  const dependencies = equations.map((monomials) => monomials.flatMap(({ factors }) => factors));
  for (const component of stronglyConnectedComponents(dependencies)) {
    if (!isCyclic(component, dependencies)) {
      logs[component[0]] = logSum(equations[component[0]].map(termOf));
      continue;
    }
    for (let round = 0, isGrowing = true; isGrowing && round < component.length; round++) {
      isGrowing = false;
      for (const variable of component) {
        const largest = equations[variable].reduce((max, term) => Math.max(max, Math.min(0, termOf(term))), -Infinity);
        isGrowing ||= largest > logs[variable];
        logs[variable] = largest;
      }
    }
    // Scaling rounds the coefficients, and a critical system is sensitive to that, so ordinary values are not scaled.
    if (component.every((variable) => logs[variable] > MIN_UNSCALED_LOG))
      for (const variable of component) logs[variable] = 0;
    const indexOf = new Map(component.map((variable, index) => [variable, index]));
    const ratios = leastSolution(
      component.map((variable) =>
        equations[variable].map((term) => ({
          coefficient: Math.exp(termOf(term) - logs[variable]),
          factors: term.factors.flatMap((factor) => indexOf.get(factor) ?? []),
        })),
      ),
    );
    component.forEach((variable, index) => (logs[variable] += Math.log(ratios[index])));
  }
  return logs;
}

function evaluate(monomials: readonly Monomial[], values: Float64Array): number {
  let sum = 0;
  for (const { coefficient, factors } of monomials)
    sum += factors.reduce((p, factor) => p * values[factor], coefficient);
  return sum;
}

function iterateCycle(variables: number[], equations: readonly (readonly Monomial[])[], values: Float64Array): boolean {
  for (let step = 0, isMoving = true; isMoving && step < MAX_ITERATIONS; step++) {
    isMoving = false;
    for (const variable of variables) {
      const value = evaluate(equations[variable], values);
      if (!Number.isFinite(value)) return false;
      isMoving ||= value > values[variable] * (1 + 1e-13);
      values[variable] = value;
    }
  }
  return true;
}

function solveCycle(variables: number[], equations: readonly (readonly Monomial[])[], values: Float64Array): boolean {
  const size = variables.length;
  const indexOf = new Map(variables.map((variable, index) => [variable, index]));
  for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
    const residuals = variables.map((variable) => evaluate(equations[variable], values) - values[variable]);
    if (!residuals.every(Number.isFinite)) return false;
    const isSettledWithin = (error: number): boolean =>
      residuals.every((residual, index) => residual <= error * values[variables[index]]);
    if (isSettledWithin(Number.EPSILON)) return true;

    const jacobian = squareMatrix(size);
    variables.forEach((variable, row) => {
      for (const { coefficient, factors } of equations[variable]) {
        factors.forEach((factor, position) => {
          const column = indexOf.get(factor);
          if (column === undefined) return;
          const slope = factors.reduce((p, other, at) => (at === position ? p : p * values[other]), coefficient);
          jacobian[row * size + column] += slope;
        });
      }
    });
    // At the solution of a critical system the series diverges too.
    if (!sumPowers(jacobian, size)) return isSettledWithin(1e-12);
    variables.forEach((variable, row) => {
      for (let column = 0; column < size; column++)
        values[variable] += jacobian[row * size + column] * residuals[column];
    });
  }
  return true;
}
