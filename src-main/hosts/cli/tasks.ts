// The solver in this process. It loads at first need: an answer from the history wants none.
import type { Tasks, Views } from '../../contracts/tasks';
import { budgetOf } from '../../solver/budget';
import type { Options } from './options';

let loaded: Promise<Tasks> | undefined;

export const localTasks = (options: Options): Promise<Tasks> =>
  (loaded ??= import('../solver/tasks').then(({ createTasks }) => createTasks(budgetOf(options))));

export const localViews = (options: Options): Views => ({
  surfaces: async (request) => (await localTasks(options)).surfaces(request),
  slice: async (request) => (await localTasks(options)).slice(request),
  farField: async (request) => (await localTasks(options)).farField(request),
});
