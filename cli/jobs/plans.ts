// What a command is to do, as plain data. Its jobs follow from the plan and their numbers alone.
import type { SavedAgent } from '../../engine/saving';
import { withInterruptedReaches } from '../../systems/devices/booth/interruption';
import { AGENTS, findNamed, TASKS } from '../../api/catalog';
import type { Problem } from '../../analysis/fitting/problem';
import type { Setup } from '../../analysis/table/setup';
import type { Bundle } from '../../api/scripts/bundle';
import type { Definition, Exported } from '../../api/scripts/evaluate';
import type { BoardSize } from '../../studies/benchmarks/board';
import type { StudySize } from '../../studies/conduct';
import type { Design } from '../sweeps/design';
import type { Script } from '../changed-scripts';
import type { Mark } from '../folder/disk';
import { evaluateInNode } from '../evaluator';
import type { Loaded } from '../load';

/** A built-in, or the user's file as it was when the command began. */
export interface Named {
  readonly name: string;
  readonly bundle?: Bundle;
  /**
   * For a user's task: whether a reach survives a change of the screen that leaves its item in place. Release 0.1.0 left
   * this out, and interrupted every reach. The built-in tasks give the same trials either way.
   */
  readonly reaches?: Script['reaches'];
}

export interface Pair {
  readonly task: Named;
  readonly agent: Named;
  readonly params: Setup['params'];
  readonly lesions: readonly string[];
}

export interface RunPlan extends Pair {
  readonly kind: 'run';
  readonly seed: number;
  readonly runs: number;
  /** The number of the first run, if that is not 1. */
  readonly firstRun?: number;
  readonly events: boolean;
  readonly load?: SavedAgent;
  /** An absolute path. */
  readonly save?: string;
  /** Whether `save` may replace an earlier saved agent. Release 0.1.0 left this out, and always did. */
  readonly force?: boolean;
}

export interface StudyPlan extends StudySize {
  readonly kind: 'study';
  readonly studies: readonly string[];
  /** Of the built-in studies. Release 0.1.0 left this out. */
  readonly editions?: Readonly<Record<string, number>>;
  /** The user's file, if the study is not built in. */
  readonly bundle?: Bundle;
}

export interface SweepPlan {
  readonly kind: 'sweep';
  /** It names the queue. */
  readonly id: string;
  readonly design: Design;
  readonly task?: Named;
  /** Release 0.1.0 had only built-in studies, which the design names. */
  readonly study?: Named;
  readonly editions?: StudyPlan['editions'];
  readonly agent: Named;
  /** The seconds that one job may take. */
  readonly jobTimeout?: number;
}

export interface FitPlan extends Pair {
  readonly kind: 'fit';
  readonly problem: Problem;
}

export interface ComparePlan extends BoardSize {
  readonly kind: 'compare';
  /** It names the queue. */
  readonly id: string;
  readonly agents: readonly Named[];
  readonly benchmarks: readonly Named[];
  /** A hash of what each job is, since another release may have other defaults, folds or benchmarks. */
  readonly signature: string;
}

export type Plan = RunPlan | StudyPlan | SweepPlan | FitPlan | ComparePlan;

/** The plans whose jobs need no folder, and so can go to the workers of a queue. */
export type QueuePlan = SweepPlan | ComparePlan;

export interface Job {
  /** The plan, or the path of its file. */
  readonly plan: QueuePlan | string;
  readonly index: number;
  readonly input?: unknown;
}

export interface Finished<T = unknown> {
  readonly value: T;
  readonly trail?: Mark;
  /** Fields for `run.json` that are known only once trials have run. */
  readonly facts?: object;
}

export type Answer =
  | Finished
  | { readonly stopped: true }
  /** The machine could not do the job: it ran out of memory or disk, or the thread died. */
  | { readonly fault: string }
  | { readonly error: string; readonly badInput: boolean };

/** From a job under way. */
export interface News extends Pick<Finished, 'facts'> {
  readonly status?: string;
  /** A line for the user, which stays. */
  readonly note?: string;
  /** This much of its trail can be read. */
  readonly bytes?: number;
}

export interface JobContext extends Pick<Job, 'index' | 'input'> {
  /** Where its trail and checkpoint go. */
  readonly folder: string;
  readonly checkpointMs: number;
  tell(news: News): void;
  /** Whether it has been asked to save itself and stop. */
  stopping(): boolean;
}

export function named({ definition, bundle }: Loaded<Exclude<Exported, { defines: 'benchmark' }>>): Named {
  return {
    name: definition.name,
    bundle,
    reaches: bundle && definition.defines === 'task' ? 'kept' : undefined,
  };
}

/** What `run.json` says of the users' files. */
export function scriptsOf(...all: readonly (Omit<Named, 'name'> | undefined)[]): Script[] {
  return all.flatMap(({ bundle, reaches } = {}) =>
    bundle ? { file: bundle.file, sha256: bundle.sha256, conditions: bundle.conditions, reaches } : [],
  );
}

/** A file is evaluated afresh for each job, so that no job depends on those that its thread did before. */
export function reload<K extends Definition['defines']>(
  kind: K,
  { name, bundle, reaches }: Named,
): Loaded<Extract<Definition, { defines: K }>> {
  const found: Definition = bundle
    ? evaluateInNode(bundle, [kind])
    : findNamed<Definition>(kind, name, kind === 'task' ? TASKS : AGENTS);
  const definition =
    bundle && found.defines === 'task' && reaches !== 'kept' ? withInterruptedReaches(found) : found;
  return { definition: definition as Extract<Definition, { defines: K }>, bundle };
}
