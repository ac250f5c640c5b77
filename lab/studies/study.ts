import type { Simulation, SimulationOptions } from '../../engine/simulation';
import type { Figure } from '../reports/figure';
import type { Judgement } from './judge';

/** One group of subjects. Subject n of every arm has the same pictures and displays, so arms can be paired. */
export interface Arm<Data> extends Pick<SimulationOptions, 'task' | 'agent' | 'params' | 'lesions'> {
  /** Subscribes to a run before it starts. The function that it returns gives the run's data when it is over. */
  measure(sim: Simulation): () => Data;
}

/** For each arm, the data of each of its runs. */
export type Results<Arms> = {
  readonly [Name in keyof Arms]: Arms[Name] extends Arm<infer Data> ? readonly Data[] : never;
};

export interface Claim<R> {
  readonly id: string;
  /** Where the paper says it. */
  readonly section: string;
  readonly statement: string;
  /** What is measured in each run. */
  readonly measure: string;
  judge(results: R): Judgement;
}

/** A table of verdicts, such as models by findings. */
export interface Comparison {
  readonly title: string;
  readonly notes: readonly string[];
  readonly columns: readonly string[];
  readonly rows: readonly { readonly name: string; readonly cells: readonly Judgement[] }[];
}

export interface Study<Arms = Record<string, Arm<unknown>>> {
  readonly name: string;
  readonly title: string;
  readonly about: string;
  /** Runs per arm. */
  readonly runs: { readonly full: number; readonly quick: number };
  /** What else is smaller in the quick version. */
  readonly quickNote: string;
  arms(size: { readonly quick: boolean }): Arms;
  readonly claims: readonly Claim<Results<Arms>>[];
  figures(results: Results<Arms>): Figure[];
  comparisons(results: Results<Arms>): Comparison[];
}

export function defineStudy<Arms extends Record<string, Arm<unknown>>>(study: Study<Arms>): Study {
  return study as unknown as Study;
}
