// Faults and notices as plain data: a stable `code`, and the figures beside it. presentation/messages words them.
// Each area lists its codes in a file of this folder, and joins one or both of these unions.
import type { SceneFault, SceneNotice } from './scene';
import type { SolverFault, SolverNotice } from './solver';

/** Why input is refused. `refused` is a sentence of a host or a reader, which word their own. */
export type Fault = { code: 'refused'; reason: string } | SceneFault | SolverFault;

/** What a user should know about an answer. */
export type Notice = SceneNotice | SolverNotice;
