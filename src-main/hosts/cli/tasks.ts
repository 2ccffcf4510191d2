// The solver in this process. It loads at first need: an answer from the history wants none.
import { budgetOf } from '../../solver/budget';
import type { Tasks } from '../../solver/tasks';
import type { ViewTasks } from '../../solver/views';
import type { Options } from './options';

let loaded: Promise<Tasks> | undefined;

export const localTasks = (options: Options): Promise<Tasks> =>
  (loaded ??= import('../../solver/tasks').then(({ createTasks }) => createTasks(budgetOf(options))));

export const localViews = (options: Options): ViewTasks => ({
  surfaces: async (request) => (await localTasks(options)).surfaces(request),
  slice: async (request) => (await localTasks(options)).slice(request),
  farField: async (request) => (await localTasks(options)).farField(request),
});
