import { formatLesion } from '../../engine/lesions';
import { paramsJson } from '../../engine/params';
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
  return {
    task: sim.task.name,
    agent: sim.agent.name,
    tickMs: sim.tickMs,
    params: { task: paramsJson(sim.params.task), agent: paramsJson(sim.params.agent) },
    lesions: sim.lesions.map(formatLesion),
  };
}

/** The text of `run.json`. `complete` stays false in a folder whose run was cut off. */
export function manifestJson(fields: object, complete: boolean): string {
  return `${JSON.stringify({ formatVersion: FORMAT_VERSION, packageVersion: VERSION, ...fields, complete }, null, 2)}\n`;
}
