// Faults and notices as plain data: a stable `code`, and the figures beside it. presentation/messages words them.
// Each area lists its codes in a file of this folder, and joins one or both of these unions.
import type { CaseFault } from './case';
import type { FitFault } from './fit';
import type { FormulaFault } from './formula';
import type { SceneFault, SceneNotice } from './scene';
import type { SchemaFault } from './schema';
import type { SolverFault, SolverNotice } from './solver';
import type { StudyFault } from './study';
import type { SurfaceFault } from './surface';

/** Why input is refused. `refused` is a sentence of a host or a reader, which word their own. */
export type Fault =
  | { code: 'refused'; reason: string }
  | SceneFault
  | CaseFault
  | FitFault
  | FormulaFault
  | SchemaFault
  | SolverFault
  | StudyFault
  | SurfaceFault;

/** What a user should know about an answer. */
export type Notice = SceneNotice | SolverNotice;
