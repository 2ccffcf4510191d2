// The one wording of faults and notices. Each file of base/codes has its tables in a file of the same name here.
import type { Fault, Notice } from '../../base/codes';
import { InputError } from '../../base/errors';
import { CASE_FAULTS } from './case';
import { FIT_FAULTS } from './fit';
import { FORMULA_FAULTS } from './formula';
import { SCENE_FAULTS, SCENE_NOTICES } from './scene';
import { SCHEMA_FAULTS } from './schema';
import { SOLVER_FAULTS, SOLVER_NOTICES } from './solver';
import { STUDY_FAULTS } from './study';
import { SURFACE_FAULTS } from './surface';
import { ANY_HOST, word, type Host, type Wording } from './wording';

const FAULTS: Wording<Fault> = {
  refused: ({ reason }) => reason,
  ...SCENE_FAULTS,
  ...SOLVER_FAULTS,
  ...CASE_FAULTS,
  ...FIT_FAULTS,
  ...FORMULA_FAULTS,
  ...SCHEMA_FAULTS,
  ...STUDY_FAULTS,
  ...SURFACE_FAULTS,
};

const NOTICES: Wording<Notice> = {
  ...SCENE_NOTICES,
  ...SOLVER_NOTICES,
};

export const wordFault = (fault: Fault, host = ANY_HOST): string => word(FAULTS, fault, host);

export const wordNotices = (notices: Notice[], host = ANY_HOST): string[] =>
  notices.map((notice) => word(NOTICES, notice, host));

/** The cause and the cure, without the path. */
export const reasonOf = (error: InputError, host?: Host): string => error.reason ?? wordFault(error.fault, host);

/** The same error, with the sentence as its `message`. */
export const worded = (error: InputError, host?: Host): InputError =>
  new InputError(error.fault, error.path, reasonOf(error, host));
