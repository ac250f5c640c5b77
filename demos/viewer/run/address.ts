// Every setting lives in the page's address, so a link repeats a run.
import type { Agent } from '../../../engine/agent';
import { InputError, unknownName } from '../../../engine/errors';
import { formatLesion, parseLesion, type Lesion } from '../../../engine/lesions';
import { simulate, type Simulation } from '../../../engine/simulation';
import type { Task } from '../../../engine/task';
import { AGENTS, findNamed, TASKS } from '../../../lab/catalog';
import { outsider } from '../../../lab/outsider';
import { WATCHED_FILE } from '../../../lab/scripts/feed';
import type { Speed } from './player';
import { Session } from './session';

/** The key that names each agent, which also begins the keys of its parameters, and the key of its lesions. */
export const SEATS = [
  { agent: 'agent', lesion: 'lesion' },
  { agent: 'beside', lesion: 'beside-lesion' },
] as const;

export const DEFAULTS: Readonly<Record<string, string>> = {
  task: 'scp',
  agent: 'scp1',
  beside: '',
  seed: '1',
  speed: 'tour',
  play: 'no',
  paused: 'no',
  renderer: 'auto',
};

const KEYS = [...Object.keys(DEFAULTS), ...SEATS.map(({ lesion }) => lesion)];

/** The definitions in the files that `seriatim watch` was given. */
export interface Scripts {
  readonly task?: Task;
  readonly agent?: Agent;
}

export function setting(address: URLSearchParams, key: string): string {
  return address.get(key) ?? DEFAULTS[key];
}

export function isOn(address: URLSearchParams, key: 'play' | 'paused'): boolean {
  const value = setting(address, key);
  if (value !== 'yes' && value !== 'no') throw unknownName(`value of ${key}`, value, ['yes', 'no']);
  return value === 'yes';
}

export function readSpeed(address: URLSearchParams): Speed {
  const text = setting(address, 'speed');
  const speed = text === 'tour' ? text : text === 'max' ? Infinity : Number(text);
  if (speed === 'tour' || speed > 0) return speed;
  throw new InputError(`The speed must be tour, max or a number above 0, not "${text}".`);
}

/** A copy with these keys changed. A default or undefined value takes its key out. */
export function changed(
  address: URLSearchParams,
  changes: Readonly<Record<string, string | undefined>>,
): URLSearchParams {
  const next = new URLSearchParams(address);
  for (const [key, value] of Object.entries(changes)) {
    if (value === undefined || value === DEFAULTS[key]) next.delete(key);
    else next.set(key, value);
  }
  return next;
}

/** A copy with another task or agent, and without the parameters and lesions of the last one. */
export function replaced(address: URLSearchParams, owner: string, name: string): URLSearchParams {
  const lesion = SEATS.find(({ agent }) => agent === owner)?.lesion;
  const stale = [...address.keys()].filter((key) => key.startsWith(`${owner}.`) || key === lesion);
  return changed(address, { ...Object.fromEntries(stale.map((key) => [key, undefined])), [owner]: name });
}

export function withLesions(
  address: URLSearchParams,
  seat: number,
  lesions: readonly Lesion[],
): URLSearchParams {
  const next = changed(address, { [SEATS[seat].lesion]: undefined });
  for (const lesion of lesions) next.append(SEATS[seat].lesion, formatLesion(lesion));
  return next;
}

/** For a fresh start: a lesion that was never undone is there from tick 0, and the others are forgotten. */
export function withLastingLesions(address: URLSearchParams): URLSearchParams {
  return SEATS.reduce((next, { lesion }, seat) => {
    const lasting = address.getAll(lesion).filter((text) => !/@\d+-/.test(text));
    return withLesions(
      next,
      seat,
      lasting.map((text) => ({ part: text.split('@')[0] })),
    );
  }, address);
}

/** The run that an address describes, at its start. */
export function openSession(address: URLSearchParams, scripts: Scripts): Session {
  for (const key of address.keys()) {
    if (!KEYS.includes(key) && !/^(task|agent|beside)\./.test(key)) throw unknownName('setting', key, KEYS);
  }
  const seed = setting(address, 'seed');
  if (!/^\d+$/.test(seed)) throw new InputError(`The seed must be a whole number, not "${seed}".`);
  const task = find('task', setting(address, 'task'), TASKS, scripts.task);
  const shared = { task, seed: Number(seed), params: { task: paramsOf(address, 'task') } };
  const seated = ({ agent, lesion }: (typeof SEATS)[number]): Simulation =>
    simulate({
      ...shared,
      agent: find('agent', setting(address, agent), AGENTS, scripts.agent),
      params: { ...shared.params, agent: paramsOf(address, agent) },
      lesions: address.getAll(lesion).map(parseLesion),
    });
  if (isOn(address, 'play'))
    return new Session([simulate({ ...shared, agent: outsider('human') })], seated(SEATS[0]));
  return new Session(SEATS.slice(0, setting(address, 'beside') === '' ? 1 : 2).map(seated));
}

function paramsOf(address: URLSearchParams, owner: string): Record<string, string> {
  const own = [...address].filter(([key]) => key.startsWith(`${owner}.`));
  return Object.fromEntries(own.map(([key, value]) => [key.slice(owner.length + 1), value]));
}

function find<T extends Task | Agent>(kind: string, name: string, builtIn: readonly T[], own?: T): T {
  if (name !== WATCHED_FILE) return findNamed(kind, name, builtIn);
  if (own) return own;
  throw new InputError(`This address needs your own ${kind} file. Start seriatim watch with that file.`);
}
