import { formatLesion } from '../../engine/lesions';
import { paramJson } from '../../engine/params';
import type { Simulation } from '../../engine/simulation';
import { VERSION } from '../version';

/** The version of the files in a results folder. */
export const FORMAT_VERSION = 1;

export interface Setup {
  readonly task: string;
  readonly agent: string;
  readonly tickMs: number;
  readonly params: Record<'task' | 'agent', Record<string, unknown>>;
  readonly lesions: readonly string[];
}

export function describeSetup(sim: Simulation): Setup {
  const json = (values: object): Record<string, unknown> =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, paramJson(value)]));
  return {
    task: sim.task.name,
    agent: sim.agent.name,
    tickMs: sim.tickMs,
    params: { task: json(sim.params.task), agent: json(sim.params.agent) },
    lesions: sim.lesions.map(formatLesion),
  };
}

/** The text of `run.json`. `complete` stays false in a folder whose run was cut off. */
export function manifestJson(fields: object, complete: boolean): string {
  return `${JSON.stringify({ formatVersion: FORMAT_VERSION, packageVersion: VERSION, ...fields, complete }, null, 2)}\n`;
}
