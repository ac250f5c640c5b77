import type { Agent } from '../engine/agent';
import { InputError, unknownName } from '../engine/errors';
import type { Task } from '../engine/task';

export type Assignments = Record<'task' | 'agent', Record<string, string>>;

/** Sorts texts such as `agent.inputRate=0` by owner. The values are checked when a simulation is made. */
export function readAssignments(
  texts: readonly string[],
  owners: { readonly task: Task; readonly agent: Agent },
): Assignments {
  const known = (['task', 'agent'] as const).flatMap((owner) =>
    Object.keys(owners[owner].params).map((name) => `${owner}.${name}`),
  );
  const assignments: Assignments = { task: {}, agent: {} };
  for (const text of texts) {
    const [, path, value] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
    if (path === undefined)
      throw new InputError(`"${text}" gives no value. Write task.NAME=VALUE or agent.NAME=VALUE.`);
    const name = path.trim();
    if (!known.includes(name)) throw unknownName('parameter', name, known);
    const dot = name.indexOf('.');
    assignments[name.slice(0, dot) as keyof Assignments][name.slice(dot + 1)] = value;
  }
  return assignments;
}
