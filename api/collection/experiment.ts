// What `seriatim collect` tells a participant's page.
import type { Design } from '../../analysis/table/participant-csv';
import type { Agent } from '../../engine/agent';
import { simulate, type Simulation } from '../../engine/simulation';
import type { Task } from '../../engine/task';
import { agentsFor, findNamed, TASKS } from '../catalog';
import { outsider } from '../outsider';
import type { Bundle } from '../scripts/bundle';
import { evaluate } from '../scripts/evaluate';

/** The script that gives the page its experiment, and the global variable that the script sets. */
export const EXPERIMENT_FILE = 'experiment.js';
export const EXPERIMENT_GLOBAL = 'seriatimExperiment';

/** All that a page needs in order to run a task. It is plain data, and anyone with the link can read it. */
export interface Experiment extends Design {
  /** It tells this experiment's data from any other's, in the browser's storage and on the server. */
  readonly key: string;
  /** The user's own task, if it is not built in. */
  readonly bundle?: Bundle;
  readonly params: Readonly<Record<string, unknown>>;
  readonly consent?: string;
  /** Pages that take the place of those with which the task opens. */
  readonly instructions?: readonly string[];
  /** Without a server the session ends with a download. */
  readonly server: boolean;
  /** A server gives this only to those who finish, because it may hold a completion code. */
  readonly closing?: string;
}

/** The task, loaded as a browser loads it. */
export function taskOf({ task, bundle }: Pick<Experiment, 'task' | 'bundle'>): Task {
  return bundle ? evaluate(bundle, ['task']) : findNamed('task', task, TASKS);
}

/** One participant's run. A second seat, if there is one, goes to the task's usual model. */
export function runOf(
  task: Task,
  { seed, params }: Pick<Experiment, 'seed' | 'params'>,
  run: number,
  agent: Agent = outsider('human'),
): Simulation {
  return simulate({ task, agent, partner: agentsFor(task)[0], seed, run, params: { task: params } });
}
