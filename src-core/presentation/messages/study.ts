import type { StudyFault } from '../../base/codes/study';
import { quoted } from '../../base/quoted';
import { listed, suggestion } from './suggest';
import type { Wording } from './wording';

const EXAMPLE = '"sweep": { "frequency": { "from": 100, "to": 1000, "step": 100 } }';
const RANGE_HELP = 'A range has "from", "to", and "step" or "count".';

const called = (holder: string): string => holder || 'a case';

export const STUDY_FAULTS: Wording<StudyFault> = {
  'sweep-missing': `a study needs a key to vary, as in ${EXAMPLE}. For one case, use "ringwave solve".`,
  'sweep-frequency-twice': 'a case has a frequency or a wavenumber, not both. Sweep one of them.',
  'sweep-without-values': 'give a list of one value or more, or { "from", "to", "step" }.',
  'sweep-too-large': ({ rows, most }) =>
    `${rows.toLocaleString('en-US')} rows are more than the ${most.toLocaleString('en-US')} allowed. ` +
    'Take larger steps, or split the study.',
  'sweep-no-item': ({ holder, key, length }) =>
    `${called(holder)} has no item ${quoted(key)}. ` +
    (length > 0 ? `Give an index from 0 to ${length - 1}.` : 'Add one to the case first.'),
  'sweep-no-key': ({ holder, key, known }) =>
    `${called(holder)} has no key ${quoted(key)}. ${suggestion(key, known)}It has ${listed(known, 'and')}.`,
  'sweep-no-parts': ({ holder }) =>
    `${called(holder)} has no parts here. Sweep it whole, or write its parts in the case.`,

  'range-unknown-key': ({ key, known }) => `unknown key. ${suggestion(key, known)}${RANGE_HELP}`,
  'range-not-number': `give a number. ${RANGE_HELP}`,
  'range-scale': 'give "linear" or "log".',
  'range-count': 'give a whole number, 2 or more: both ends are included.',
  'range-step-and-count': 'give "step" or "count", not both.',
  'range-plane': ({ planes }) => `give ${listed(planes, 'or')}.`,
  'range-logarithmic-zero': 'a logarithmic range cannot reach or cross 0. Give ends of one sign.',
  'range-logarithmic-step': 'a logarithmic range takes "count".',
  'range-never-ends': ({ from, to, step }) =>
    `steps of ${step} never lead from ${from} to ${to}. Give a ${to < from ? 'negative' : 'positive'} step.`,

  'adaptive-not-frequency': 'only "frequency" and "wavenumber" can be sampled adaptively. Leave this key out.',
  'adaptive-form': 'give true, or { "decibels": 0.5, "limit": 300 }.',
  'adaptive-unknown-key': 'unknown key. Use "decibels" or "limit".',
  'adaptive-decibels': ({ least, most }) => `give a number from ${least} to ${most}.`,
  'adaptive-limit': ({ least, most }) => `give a whole number from ${least} to ${most}.`,
};
