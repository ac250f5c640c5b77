import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { simulate } from '../../engine/simulation';
import { readAssignments } from '../assignments';
import { FEED_PATH, WATCHED_FILE } from '../scripts/feed';
import { isScriptPath } from './bundle';
import { blamingScripts, loadAgent, loadTask, type Loaded } from './load';
import { ScriptWatcher } from './script-watcher';
import { serve, staticRoutes } from './server';

export interface WatchOptions {
  readonly agent: string;
  readonly seed: number;
  readonly set?: readonly string[];
  readonly port?: number;
  readonly open: boolean;
}

export async function watch(task: string, options: WatchOptions): Promise<void> {
  const { agent, seed, set = [] } = options;
  await refuseBadInput(task, agent, set);
  const routes = staticRoutes(fileURLToPath(new URL('viewer', import.meta.url)));
  const files = {
    task: isScriptPath(task) ? task : undefined,
    agent: isScriptPath(agent) ? agent : undefined,
  };
  if (files.task || files.agent) {
    const watcher = new ScriptWatcher(files);
    await watcher.start();
    routes.set(`/${FEED_PATH}`, (response) => watcher.connect(response));
  }

  const query = new URLSearchParams({
    task: files.task ? WATCHED_FILE : task,
    agent: files.agent ? WATCHED_FILE : agent,
    seed: String(seed),
  });
  for (const assignment of set)
    query.append(...(assignment.split(/=(.*)/s, 2).map((part) => part.trim()) as [string, string]));
  const usual = String(query) === 'task=scp&agent=scp1&seed=1';
  const address = `${await serve(routes, options.port)}${usual ? '' : `?${query}`}`;
  process.stdout.write(`${address}\n`);
  process.stderr.write('The viewer is at that address. Press Ctrl-C to stop.\n');
  if (options.open) await openBrowser(address);
}

/** Wrong names and values are refused here. A script that does not load is not: the page shows why until it is mended. */
async function refuseBadInput(taskName: string, agentName: string, set: readonly string[]): Promise<void> {
  const unlessBroken = <T>(name: string, loading: Promise<Loaded<T>>): Promise<Loaded<T> | undefined> =>
    isScriptPath(name) && existsSync(name) ? loading.catch(() => undefined) : loading;
  const task = await unlessBroken(taskName, loadTask(taskName));
  const agent = await unlessBroken(agentName, loadAgent(agentName));
  if (!task || !agent || set.length === 0) return;
  const pair = { task: task.definition, agent: agent.definition };
  blamingScripts([task, agent], () => simulate({ ...pair, params: readAssignments(set, pair) }));
}

async function openBrowser(address: string): Promise<void> {
  const failed = (): void =>
    void process.stderr.write('No browser could be opened. Open the address yourself.\n');
  const { default: open } = await import('open');
  await open(address).then((child) => child.once('error', failed), failed);
}
