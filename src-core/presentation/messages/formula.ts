import type { FormulaFault } from '../../base/codes/formula';
import { LIMITS } from '../../base/limits';
import { quoted } from '../../base/quoted';
import { suggestion } from './suggest';
import type { Wording } from './wording';

const SYNTAX = 'Write it with numbers, names, brackets and + - * / ^, as in 2*sin(x)^2.';

export const NOT_FINITE = 'Look for a division by zero, or a root, power or logarithm of a negative number.';

export const FORMULA_FAULTS: Wording<FormulaFault> = {
  'formula-empty': 'the formula is empty. Write a number or an expression.',
  'formula-too-deep': `the formula is nested more than ${LIMITS.formulaDepth} deep, or has too many powers. Simplify it.`,
  'formula-not-one-expression': `the formula is not one expression: an operator is missing, or a comma stands for a decimal point. ${SYNTAX}`,
  'formula-too-long': ({ length }) => `the formula has ${length} characters; shorten it to ${LIMITS.formulaLength}.`,
  'formula-stray-sign': ({ sign, character }) =>
    `${quoted(sign)} at character ${character} has no meaning in a formula. ${SYNTAX}`,
  'formula-missing-operator': ({ character }) =>
    `an operator is missing after character ${character}. Write products with *, as in 2*pi.`,
  'formula-unreadable'({ character, detail }) {
    const where = character === undefined ? 'at its end' : `at character ${character}`;
    return `the formula cannot be read ${where}${detail ? ` (${detail})` : ''}. ${SYNTAX}`;
  },
  'formula-unknown-function'({ name, known, isValue }) {
    const hint = isValue ? `For a product write ${name}*(…). ` : suggestion(name, known);
    return `unknown function ${quoted(name)}. ${hint}The functions are ${known.join(', ')}.`;
  },
  'formula-unknown-name'({ name, known }) {
    const hint =
      name === 'i' || name === 'j' ? 'Formulas are real: a complex value is [re, im]. ' : suggestion(name, known);
    return `unknown name ${quoted(name)}. ${hint}The names here are ${known.join(', ')}.`;
  },
  'formula-argument-count': ({ name, given, takes, takesMore }) =>
    `${name} takes ${takes === 1 ? 'one argument' : takesMore ? 'two or more arguments' : 'two arguments'}, ` +
    `not ${given}. Commas separate arguments; decimals take a point.`,
  'formula-missing-brackets': ({ name, variable }) =>
    `${name} needs its argument in brackets, as in ${name}(${variable}).`,
};
