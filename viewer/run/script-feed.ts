import { messageOf } from '../../engine/errors';
import type { Bundle } from '../../api/scripts/bundle';
import { evaluate } from '../../api/scripts/evaluate';
import { FEED_PATH, type ScriptUpdate } from '../../api/scripts/feed';
import type { Scripts } from './address';

export interface LoadedScripts extends Scripts {
  readonly bundles: readonly Bundle[];
}

/** Listens to `seriatim watch` for the user's files: once at the start, and again after each save. */
export function followScripts(
  onLoad: (scripts: LoadedScripts) => void,
  onError: (message: string) => void,
): void {
  const source = new EventSource(FEED_PATH);
  let last: string | undefined;
  source.onmessage = ({ data }: MessageEvent<string>) => {
    if (data === last) return; // the connection came back, with nothing new
    last = data;
    const { task, agent, saved, error } = JSON.parse(data) as ScriptUpdate;
    if (error) return onError(error);
    try {
      const given = task && evaluate(task, ['task', 'lesson']);
      onLoad({
        ...(given?.defines === 'lesson' ? { lesson: given, task: given.task } : { task: given }),
        agent: agent && evaluate(agent, ['agent']),
        saved,
        bundles: [task ?? [], agent ?? []].flat(),
      });
    } catch (thrown) {
      onError(messageOf(thrown));
    }
  };
  source.onerror = () => {
    if (last !== undefined) return;
    source.close();
    onLoad({ bundles: [] });
  };
}
