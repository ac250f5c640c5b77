import type { Bundle } from './bundle';

/** Where `seriatim watch` streams the user's files to the viewer, as server-sent events. */
export const FEED_PATH = 'scripts';

/** In the viewer's address, this stands for the file that `watch` was given. */
export const WATCHED_FILE = '@file';

/** Sent when the page connects, and again after every save. */
export interface ScriptUpdate {
  readonly task?: Bundle;
  readonly agent?: Bundle;
  /** The saved agent that `--load` named. */
  readonly saved?: unknown;
  /** Why a file does not compile, with its file and line. */
  readonly error?: string;
}
